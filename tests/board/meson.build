subdir('vendor')

# What runs in the guest beside scrim is slow enough without the sanitizers.
in_guest = ['b_sanitize=none']
libdrm_for_clients = dependency('libdrm', include_type: 'system')

executable('board-client',
  'client/buffer_canvas.cpp', 'client/dumb_buffer.cpp', 'client/feedback_report.cpp',
  'client/gl_canvas.cpp', 'client/input_report.cpp', 'client/main.cpp',
  dependencies: [played_client, libdrm_for_clients, dependency('glesv2'), dependency('wayland-egl'),
    dependency('xkbcommon', include_type: 'system')],
  override_options: in_guest)
executable('dmabuf-probe', 'client/dmabuf_probe.cpp', 'client/dumb_buffer.cpp',
  include_directories: root_include, dependencies: [client_protocols, libdrm_for_clients],
  override_options: in_guest)
executable('late-client', 'client/late_client.cpp', 'client/dumb_buffer.cpp',
  wlr_has['EXPLICIT_SYNC'] ? ['client/timeline.cpp'] : [],
  dependencies: [stage_support, libdrm_for_clients])
executable('output-power', 'client/output_power.cpp', dependencies: client_protocols,
  override_options: in_guest)
executable('timing-client', 'client/timing_client.cpp', include_directories: root_include,
  dependencies: client_protocols, override_options: in_guest)
shared_module('hide-dmabuf', 'client/hide_dmabuf.c',
  dependencies: [wayland_client, cpp.find_library('dl')], override_options: in_guest)

# For scripts/mali-check.
executable('draw-program', 'mali/draw_program.cpp',
  dependencies: [dependency('egl'), dependency('glesv2')])
shared_module('shim-fences', 'mali/shim_fences.c')
