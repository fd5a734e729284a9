# Which layer goes on which plane, with no display and no server, so that tests can link it alone.
plane_decisions = declare_dependency(dependencies: engine,
  link_with: static_library('scrim-plane-decisions',
    'assignment.cpp',
    'candidates.cpp',
    'verdict.cpp',
    'refusal.cpp',
    dependencies: engine, pic: true))

plane_sources = files(
  'alpha_swapchain.cpp',
  'framebuffers.cpp',
  'kms_display.cpp',
  'kms_planes.cpp',
  'kms_properties.cpp',
  'scan_out_hints.cpp',
)
