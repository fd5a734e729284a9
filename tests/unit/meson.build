unit_sources = [
  'budget_test.cpp',
  'config_test.cpp',
  'governor_test.cpp',
  'pacing_test.cpp',
  'planner_test.cpp',
  'shell_decisions_test.cpp',
  'stacking_test.cpp',
  'focus_test.cpp',
  'key_routes_test.cpp',
  'placement_test.cpp',
  'policy_keys_test.cpp',
  'policy_rules_test.cpp',
  'policy_transitions_test.cpp',
  '../support/scratch.cpp',
  'base_test.cpp',
  'chain_files_test.cpp',
  'chain_foreign_test.cpp',
  'chain_parser_test.cpp',
  'chain_pasted_test.cpp',
  'chain_png_table_test.cpp',
  'chain_properties_test.cpp',
  'chain_transition_test.cpp',
]

unit_needs = [
  config,
  catalogue,
  decisions,
  planning,
]

unit_tests = executable('unit-tests', unit_sources,
  cpp_args: '-DSCRIM_SOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
  dependencies: [gtest, rapidcheck, unit_needs])
test('unit', unit_tests, timeout: 300)

test('loop', executable('loop-tests', 'timer_test.cpp', dependencies: [gtest, server]))

if get_option('demo')
  test('demo-scene', executable('demo-scene-tests', 'demo_scene_test.cpp',
    dependencies: [gtest, demo_scene]), timeout: 300)
endif
