failing_gl = shared_module('failing-gl', 'failing_gl.c',
  dependencies: [dependency('egl'), dependency('glesv2'), cpp.find_library('dl')],
  override_options: ['b_sanitize=none'])
watched_compiler = shared_module('watched-compiler', 'watched_compiler.c',
  dependencies: [dependency('egl'), dependency('glesv2'), cpp.find_library('dl')],
  override_options: ['b_sanitize=none'])

fault_tests = executable('fault-tests',
  'clients_test.cpp',
  'connections_test.cpp',
  'control_test.cpp',
  'last_good_test.cpp',
  'stalls_test.cpp',
  'system_test.cpp',
  '../e2e/rig.cpp',
  cpp_args: ['-DSCRIM_FAILING_GL="@0@"'.format(failing_gl.full_path()),
    '-DSCRIM_WATCHED_COMPILER="@0@"'.format(watched_compiler.full_path())],
  dependencies: [gtest, picture_support, stage_support])
# The longest starts first, so that it does not end up running alone.
test('faults', fault_tests, depends: [failing_gl, watched_compiler], env: stage_environment,
  suite: 'e2e', timeout: 1800, priority: 1)

soak = executable('soak', 'soak.cpp',
  dependencies: [picture_maths, stage_support, fmt, dependency('threads'),
    sd_bus])
test('small-soak', soak, args: ['2000', '100'], env: stage_environment, suite: 'e2e', timeout: 600)
