played_touch = shared_module('played-touch', 'played_touch.c', include_directories: root_include,
  dependencies: [wlroots, wayland_server, cpp.find_library('dl')],
  override_options: ['b_sanitize=none'])

input_tests = executable('input-tests',
  'devices_test.cpp',
  'dialogs_test.cpp',
  'grabs_test.cpp',
  'idle_test.cpp',
  'input_rig.cpp',
  'keys_test.cpp',
  'text_input_test.cpp',
  '../e2e/rig.cpp',
  cpp_args: ['-DSCRIM_SOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
    '-DSCRIM_PLAYED_TOUCH="@0@"'.format(played_touch.full_path())],
  link_depends: played_touch,
  dependencies: [gtest, picture_support, stage_support, sd_bus])
test('input', input_tests, env: stage_environment, suite: 'e2e', timeout: 900)
