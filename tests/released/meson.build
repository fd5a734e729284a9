test('released', find_program('check'), depends: [scrim, scrimctl], env: stage_environment, timeout: 600)
