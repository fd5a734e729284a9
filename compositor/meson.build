subdir('wlr')

# Decisions that need no GPU and no server, so that unit tests can link them alone.
decisions = declare_dependency(link_with: static_library('scrim-decisions',
  'output/governor.cpp',
  'output/pacing.cpp',
  'shell/focus.cpp',
  'shell/placement.cpp',
  'shell/stacking.cpp',
  include_directories: root_include, pic: true))

server_needs = [
  decisions,
  engine,
  config,
  server_protocols,
  wlroots,
  dependency('libdrm', include_type: 'system'),
  dependency('xkbcommon'),
]
optional_protocols = []
foreach name : ['alpha_modifier', 'content_type', 'explicit_sync', 'security_context', 'window_list']
  if wlr_has[name.to_upper()]
    optional_protocols += 'protocols' / name + '.cpp'
  endif
endforeach
server_library = static_library('scrim-server',
  'base/log.cpp',
  'gpu/context.cpp',
  'gpu/dmabuf.cpp',
  'gpu/dmabuf_formats.cpp',
  'gpu/driver_buffers.cpp',
  'gpu/drm_formats.cpp',
  'gpu/egl_images.cpp',
  'gpu/fence_wait.cpp',
  'gpu/gpu.cpp',
  'gpu/plain_drawing.cpp',
  'input/keyboards.cpp',
  'input/pointer.cpp',
  'input/seat.cpp',
  'input/text_input.cpp',
  'input/touch.cpp',
  'loop/clients.cpp',
  'loop/listener.cpp',
  'loop/sources.cpp',
  'output/direct_scan_out.cpp',
  'output/frame_budget.cpp',
  'output/mode_setting.cpp',
  'output/output.cpp',
  'output/output_list.cpp',
  'output/painter.cpp',
  'output/presenter.cpp',
  'protocols/activation.cpp',
  'protocols/background_effect.cpp',
  'protocols/extensions.cpp',
  'protocols/idle_inhibit.cpp',
  'protocols/output_management.cpp',
  'protocols/permissions.cpp',
  'server.cpp',
  'shell/commits.cpp',
  'shell/desktop.cpp',
  'shell/hit_test.cpp',
  'shell/layer_window.cpp',
  'shell/layout.cpp',
  'shell/shells.cpp',
  'shell/snapshot.cpp',
  'shell/surfaces.cpp',
  'shell/toplevel.cpp',
  'shell/window.cpp',
  optional_protocols,
  wlr_sources,
  dependencies: server_needs, pic: true)
server = declare_dependency(link_with: server_library, dependencies: server_needs)

scrim = executable('scrim',
  'autostart.cpp',
  'bus_control.cpp',
  'configuration_file.cpp',
  'loop/children.cpp',
  'loop/folder_watch.cpp',
  'loop/supervision.cpp',
  'main.cpp',
  'options.cpp',
  'precompiler.cpp',
  'session.cpp',
  dependencies: [server, bus_service, dependency('CLI11', include_type: 'system')],
  install: true)
