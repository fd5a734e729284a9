# Server headers are NAME-protocol.h, as wlroots includes them; a client's are NAME-client-protocol.h.
scanner = find_program(dependency('wayland-scanner', native: true).get_variable('wayland_scanner'),
  native: true)
shipped = dependency('wayland-protocols').get_variable('pkgdatadir')

protocol_files = {
  'color-representation-v1': '.',
  'ext-background-effect-v1': '.',
  'ext-idle-notify-v1': '.',
  'input-method-unstable-v2': '.',
  'ivi-application': '.',
  'text-input-unstable-v2': '.',
  'virtual-keyboard-unstable-v1': '.',
  'wlr-layer-shell-unstable-v1': '.',
  'wlr-output-power-management-unstable-v1': '.',
  'wlr-virtual-pointer-unstable-v1': '.',
  'idle-inhibit-unstable-v1': shipped / 'unstable/idle-inhibit',
  'linux-dmabuf-unstable-v1': shipped / 'unstable/linux-dmabuf',
  'presentation-time': shipped / 'stable/presentation-time',
  'tablet-unstable-v2': shipped / 'unstable/tablet', # cursor-shape refers to it.
  'text-input-unstable-v3': shipped / 'unstable/text-input',
  'viewporter': shipped / 'stable/viewporter',
  'xdg-activation-v1': shipped / 'staging/xdg-activation',
  'xdg-decoration-unstable-v1': shipped / 'unstable/xdg-decoration',
  'xdg-shell': shipped / 'stable/xdg-shell',
}
# A wlroots that has one of these needs a wayland-protocols that has it too.
foreach name, folder : {
  'alpha-modifier-v1': 'staging/alpha-modifier',
  'content-type-v1': 'staging/content-type',
  'cursor-shape-v1': 'staging/cursor-shape',
  'ext-foreign-toplevel-list-v1': 'staging/ext-foreign-toplevel-list',
  'ext-image-capture-source-v1': 'staging/ext-image-capture-source',
  'ext-image-copy-capture-v1': 'staging/ext-image-copy-capture',
  'fractional-scale-v1': 'staging/fractional-scale',
  'linux-drm-syncobj-v1': 'staging/linux-drm-syncobj',
  'security-context-v1': 'staging/security-context',
  'single-pixel-buffer-v1': 'staging/single-pixel-buffer',
}
  if import('fs').is_dir(shipped / folder)
    protocol_files += {name: shipped / folder}
  endif
endforeach
served = [
  'color-representation-v1',
  'content-type-v1',
  'cursor-shape-v1',
  'ext-background-effect-v1',
  'ext-idle-notify-v1',
  'ext-image-copy-capture-v1',
  'ivi-application',
  'text-input-unstable-v2',
  'wlr-layer-shell-unstable-v1',
  'wlr-output-power-management-unstable-v1',
  'xdg-shell',
]

protocol_code = {}
client_code = []
client_headers = []
server_headers = []
foreach name, folder : protocol_files
  if name not in served and not get_option('tests')
    continue
  endif
  xml = files(folder / name + '.xml')
  code = custom_target(input: xml, output: name + '-protocol.c',
    command: [scanner, 'private-code', '@INPUT@', '@OUTPUT@'])
  protocol_code += {name: code}
  if get_option('tests')
    client_code += code
    client_headers += custom_target(input: xml, output: name + '-client-protocol.h',
      command: [scanner, 'client-header', '@INPUT@', '@OUTPUT@'])
  endif
  if name in served
    server_headers += custom_target(input: xml, output: name + '-protocol.h',
      command: [scanner, 'server-header', '@INPUT@', '@OUTPUT@'])
  endif
endforeach

protocol_include = include_directories('.')
wayland_server = dependency('wayland-server', include_type: 'system')

# wlroots holds the code of the other served protocols.
server_protocols = declare_dependency(sources: server_headers,
  link_with: static_library('server-protocols', protocol_code['color-representation-v1'],
    protocol_code['ext-background-effect-v1'], protocol_code['ext-idle-notify-v1'],
    protocol_code['ivi-application'], protocol_code['text-input-unstable-v2'],
    dependencies: wayland_server, pic: true),
  include_directories: protocol_include, dependencies: wayland_server)

if get_option('tests')
  wayland_client = dependency('wayland-client', include_type: 'system')
  client_protocols = declare_dependency(sources: client_headers,
    link_with: static_library('client-protocols', client_code, dependencies: wayland_client,
      pic: true, build_by_default: false, override_options: ['b_sanitize=none']),
    include_directories: protocol_include, dependencies: wayland_client)
endif
