demo_scanner = find_program(
  dependency('wayland-scanner', native: true).get_variable('wayland_scanner'), native: true)
demo_shell_xml = (dependency('wayland-protocols').get_variable('pkgdatadir')
  / 'stable/xdg-shell/xdg-shell.xml')
demo_shell = [
  custom_target(input: demo_shell_xml, output: 'xdg-shell-client-protocol.h',
    command: [demo_scanner, 'client-header', '@INPUT@', '@OUTPUT@']),
  custom_target(input: demo_shell_xml, output: 'xdg-shell-protocol.c',
    command: [demo_scanner, 'private-code', '@INPUT@', '@OUTPUT@']),
]

# What is drawn, apart from Wayland and the bus, so that tests can paint it.
demo_scene_needs = [base, dependency('cairo', include_type: 'system')]
demo_scene = declare_dependency(dependencies: demo_scene_needs,
  link_with: static_library('scrim-demo-scene',
    'art/album_art.cpp',
    'art/balloons.cpp',
    'art/blocks.cpp',
    'art/canvas.cpp',
    'art/city.cpp',
    'art/footage.cpp',
    'art/icons.cpp',
    'art/lettering.cpp',
    'art/night_train.cpp',
    'art/nv12.cpp',
    'model/geography.cpp',
    'model/show.cpp',
    'model/tour.cpp',
    'views/caption.cpp',
    'views/dialog.cpp',
    'views/dock.cpp',
    'views/gauges.cpp',
    'views/guidance.cpp',
    'views/guide.cpp',
    'views/map.cpp',
    'views/media.cpp',
    'views/tell_tales.cpp',
    'views/title_bar.cpp',
    'views/videos.cpp',
    dependencies: demo_scene_needs))

scrim_demo = executable('scrim-demo',
  'client/buffer.cpp',
  'client/controller.cpp',
  'client/run.cpp',
  'client/seat.cpp',
  'client/wayland.cpp',
  'client/window.cpp',
  'main.cpp',
  demo_shell,
  dependencies: [
    demo_scene,
    dependency('CLI11', include_type: 'system'),
    sd_bus,
    dependency('wayland-client', include_type: 'system'),
    dependency('wayland-cursor', include_type: 'system'),
  ],
  install: true)
install_man('scrim-demo.1')
install_data('scrim.toml', install_dir: data_folder / 'demo')
