bus_recorder = executable('bus-recorder', 'recorder.cpp', dependencies: bus_service)
bus_example = executable('bus-example', '../../docs/examples/hold.cpp', dependencies: sdbus)

bus_tests = executable('bus-tests',
  'fairness_test.cpp',
  'lifetime_test.cpp',
  'manual_test.cpp',
  'methods_test.cpp',
  'policy_test.cpp',
  'rig.cpp',
  'scrimctl_test.cpp',
  cpp_args: ['-DSCRIM_SOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
    '-DSCRIM_BUILD_FOLDER="@0@"'.format(meson.project_build_root())],
  dependencies: [gtest, stage_support, sd_bus, bus_service])

bus_environment = environment()
bus_environment.prepend('PATH', meson.project_build_root() / 'dbus', meson.current_build_dir())
test('bus', bus_tests, depends: [bus_recorder, bus_example, scrimctl], env: bus_environment,
  timeout: 600)
