screen_needs = [engine, picture_maths]
screen_support = declare_dependency(dependencies: screen_needs,
  link_with: static_library('screen-support', 'screen.cpp',
    cpp_args: '-DSCRIM_SOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
    dependencies: screen_needs, pic: true))

render_sources = [
  'accuracy_test.cpp',
  'blur_methods_test.cpp',
  'compiler_log_test.cpp',
  'counts_test.cpp',
  'css_test.cpp',
  'custom_test.cpp',
  'edges_test.cpp',
  'frame_work_test.cpp',
  'flashes_test.cpp',
  'glass_shape_test.cpp',
  'grading_test.cpp',
  'incremental_test.cpp',
  'kernels_test.cpp',
  'keyline_test.cpp',
  'legible_test.cpp',
  'motion_test.cpp',
  'occlusion_test.cpp',
  'programs_test.cpp',
  'progressive_blur_test.cpp',
  'protection_test.cpp',
  'refract_test.cpp',
  'widest_blur_test.cpp',
  '../../compositor/shell/occlusion.cpp',
  '../support/scratch.cpp',
]

render_tests = executable('render-tests', render_sources,
  dependencies: [gtest, picture_support, screen_support])
test('render', render_tests, suite: 'render', timeout: 900)
test('render-baseline', render_tests, suite: 'render', timeout: 900,
  env: {'SCRIM_DEBUG': 'baseline-gles2', 'MESA_GLES_VERSION_OVERRIDE': '2.0'})

table_tests = executable('table-tests', 'tables_test.cpp', 'only_mediump.cpp',
  '../support/scratch.cpp',
  dependencies: [gtest, picture_support, screen_support, cpp.find_library('dl', required: false)])
test('tables', table_tests, suite: 'render', timeout: 300)
test('tables-fp16', table_tests, suite: 'render', timeout: 300,
  env: {'SCRIM_ONLY_MEDIUMP': '1', 'SCRIM_DEBUG': 'baseline-gles2',
        'MESA_GLES_VERSION_OVERRIDE': '2.0'})

draw_catalogue = executable('draw-catalogue', 'draw_catalogue.cpp', dependencies: screen_support)
test('shaders', find_program('validate-shaders'), args: [draw_catalogue, meson.project_source_root()],
  suite: 'render', timeout: 600)

# These stand between the engine and the GL library, so they have a program of their own.
trace_needs = [dependency('egl'), dependency('glesv2'), cpp.find_library('dl', required: false)]
trace_calls = static_library('trace-calls', 'trace_calls.cpp', include_directories: root_include,
  dependencies: trace_needs, pic: true, override_options: ['b_sanitize=none'])
trace_preload = shared_module('trace-preload', 'trace_preload.cpp', link_whole: trace_calls,
  include_directories: root_include, override_options: ['b_sanitize=none'])
trace_tests = executable('trace-tests', 'trace.cpp', 'trace_compositor_test.cpp', 'trace_test.cpp',
  cpp_args: '-DSCRIM_TRACE_PRELOAD="@0@"'.format(trace_preload.full_path()),
  link_whole: trace_calls, dependencies: [gtest, screen_support, stage_support])
test('trace', trace_tests, depends: trace_preload, env: stage_environment, suite: 'render',
  timeout: 300)
test('trace-baseline', trace_tests, args: '--gtest_filter=Traced/*', suite: 'render', timeout: 300,
  env: {'SCRIM_DEBUG': 'baseline-gles2', 'MESA_GLES_VERSION_OVERRIDE': '2.0'})
