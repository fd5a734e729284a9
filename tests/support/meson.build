# Optimised in every build: exact Gaussians would otherwise take most of the tests' time.
picture_maths = declare_dependency(dependencies: reference,
  link_with: static_library('picture-maths', 'glass.cpp', 'legibility.cpp',
    dependencies: reference, pic: true, override_options: ['optimization=2', 'b_sanitize=none']))

picture_support = declare_dependency(dependencies: picture_maths,
  link_with: static_library('picture-support', 'compare.cpp',
    dependencies: [picture_maths, gtest], pic: true))

# Programs, the compositor and a test client. Only checked_stage.hpp needs GoogleTest.
stage_support = declare_dependency(dependencies: [base, client_protocols],
  link_with: static_library('stage-support',
    'buffer.cpp',
    'client.cpp',
    'data_device.cpp',
    'input_log.cpp',
    'process.cpp',
    'rows.cpp',
    'sandbox.cpp',
    'scratch.cpp',
    'stage.cpp',
    'surface.cpp',
    'virtual_input.cpp',
    'windows.cpp',
    'x_server.cpp',
    dependencies: [base, client_protocols, dependency('nlohmann_json', include_type: 'system')],
    pic: true))

# For tests that start the programs, which they find on PATH.
stage_environment = environment()
foreach folder : ['compositor', 'dbus', 'demo']
  stage_environment.prepend('PATH', meson.project_build_root() / folder)
endforeach
# Each stage has a new home, where Mesa would compile every shader again.
stage_environment.set('MESA_SHADER_CACHE_DIR', meson.project_build_root() / 'mesa-cache')
