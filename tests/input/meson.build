played_touch = shared_module('played-touch', 'played_touch.c', include_directories: root_include,
  dependencies: [wlroots, wayland_server, cpp.find_library('dl')],
  override_options: ['b_sanitize=none'])

source_folder = '-DSCRIM_SOURCE_FOLDER="@0@"'.format(meson.project_source_root())
input_needs = [gtest, picture_support, stage_support]
input_support = declare_dependency(dependencies: input_needs, compile_args: source_folder,
  link_with: static_library('input-support', 'input_rig.cpp', '../e2e/rig.cpp',
    cpp_args: [source_folder, '-DSCRIM_PLAYED_TOUCH="@0@"'.format(played_touch.full_path())],
    dependencies: input_needs, pic: true))

input_tests = executable('input-tests',
  'devices_test.cpp',
  'dialogs_test.cpp',
  'drags_test.cpp',
  'grabs_test.cpp',
  'idle_test.cpp',
  'keys_test.cpp',
  'menus_test.cpp',
  'text_input_test.cpp',
  'touch_only_test.cpp',
  dependencies: [input_support, sd_bus])
test('input', input_tests, depends: played_touch, env: stage_environment, suite: 'e2e', timeout: 900)
