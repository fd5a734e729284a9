test('docs', find_program('check-docs'), depends: [scrim, scrimctl], env: stage_environment, timeout: 600)
