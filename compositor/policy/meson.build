policy_library = static_library('scrim-policy',
  'change.cpp',
  'configured_rules.cpp',
  'key_state.cpp',
  'moving_look.cpp',
  'policy.cpp',
  'policy_requests.cpp',
  'run_time_rules.cpp',
  'target.cpp',
  dependencies: config, pic: true)
policy = declare_dependency(link_with: policy_library, dependencies: config)
