e2e_sources = [
  'autostart_test.cpp',
  'control_test.cpp',
  'cost_test.cpp',
  'crop_test.cpp',
  'display_format_test.cpp',
  'effects_test.cpp',
  'examples_test.cpp',
  'fades_test.cpp',
  'glass_test.cpp',
  'input_test.cpp',
  'ivi_test.cpp',
  'mirror_test.cpp',
  'nested_size_test.cpp',
  'occlusion_test.cpp',
  'outputs_test.cpp',
  'programs_test.cpp',
  'protocols_test.cpp',
  'random_run_test.cpp',
  'real_apps_test.cpp',
  'real_clients_test.cpp',
  'rig.cpp',
  'window_screenshot_test.cpp',
  'window_size_test.cpp',
  'windows_test.cpp',
]
if wlr_has['FRACTIONAL_SCALE'] and wlr_has['SINGLE_PIXEL_BUFFER']
  e2e_sources += 'newer_protocols_test.cpp'
endif

e2e_tests = executable('e2e-tests', e2e_sources,
  cpp_args: '-DSCRIM_SOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
  dependencies: [gtest, picture_support, stage_support])

# In shares, so that no core is left waiting for one long program.
e2e_shares = 4
foreach share : range(e2e_shares)
  test('e2e-@0@'.format(share + 1), find_program('env'),
    args: ['GTEST_TOTAL_SHARDS=@0@'.format(e2e_shares), 'GTEST_SHARD_INDEX=@0@'.format(share),
      e2e_tests],
    env: stage_environment, suite: ['e2e', 'core'], timeout: 1800)
endforeach

if get_option('demo')
  demo_tests = executable('demo-tests', 'demo_test.cpp',
    cpp_args: [
      '-DSCRIM_SOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
      '-DSCRIM_BUILD_FOLDER="@0@"'.format(meson.project_build_root()),
    ],
    dependencies: [gtest, picture_support, stage_support])
  test('demo', demo_tests, env: stage_environment, suite: 'e2e', timeout: 300)
endif
