test('released', find_program('check-releases'), depends: [scrim, scrimctl], env: stage_environment, timeout: 600)
