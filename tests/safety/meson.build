safety_tests = executable('safety-tests',
  'faking_test.cpp',
  'guarantee_test.cpp',
  'limits_test.cpp',
  'overhearing_test.cpp',
  'secure_test.cpp',
  link_depends: [played_touch, protocol_tables], dependencies: [input_support, wayland_fuzzing])
test('safety', find_program('as-root'), args: safety_tests, env: stage_environment, suite: 'e2e',
  timeout: 900)
