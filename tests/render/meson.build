screen_needs = [engine, picture_maths]
screen_support = declare_dependency(dependencies: screen_needs,
  link_with: static_library('screen-support', 'screen.cpp',
    cpp_args: '-DSCRIM_SOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
    dependencies: screen_needs, pic: true))

render_sources = [
  'accuracy_test.cpp',
  'blur_methods_test.cpp',
  'counts_test.cpp',
  'css_test.cpp',
  'custom_test.cpp',
  'grading_test.cpp',
  'incremental_test.cpp',
  'kernels_test.cpp',
  'motion_test.cpp',
  'programs_test.cpp',
  '../support/scratch.cpp',
]

render_tests = executable('render-tests', render_sources,
  dependencies: [gtest, picture_support, screen_support])
test('render', render_tests, suite: 'render', timeout: 900)
test('render-baseline', render_tests, suite: 'render', timeout: 900,
  env: {'SCRIM_DEBUG': 'baseline-gles2', 'MESA_GLES_VERSION_OVERRIDE': '2.0'})

draw_catalogue = executable('draw-catalogue', 'draw_catalogue.cpp', dependencies: screen_support)
test('shaders', find_program('validate-shaders'), args: draw_catalogue, suite: 'render',
  timeout: 600)
