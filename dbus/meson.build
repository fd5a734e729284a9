sdbus = dependency('sdbus-c++', version: '>=1.2', include_type: 'system')
xml2cpp = find_program('sdbus-c++-xml2cpp', native: true)
bus_needs = [control, sdbus, sd_bus,
  dependency('threads'),
  declare_dependency(compile_args: '-DSCRIM_SDBUS_MAJOR=' + sdbus.version().split('.')[0])]

bus_headers = custom_target('org.scrim.Compositor1', input: 'org.scrim.Compositor1.xml',
  output: ['org.scrim.Compositor1-adaptor.h', 'org.scrim.Compositor1-proxy.h'],
  command: [xml2cpp, '@INPUT@', '--adaptor=@OUTPUT0@', '--proxy=@OUTPUT1@'])
install_data('org.scrim.Compositor1.xml', 'org.scrim.Compositor1.Output.xml',
  'org.scrim.Compositor1.Window.xml', install_dir: get_option('datadir') / 'dbus-1' / 'interfaces')
install_data('org.scrim.Compositor1.conf',
  install_dir: get_option('datadir') / 'dbus-1' / 'system.d')

bus_library = static_library('scrim-bus', bus_headers,
  'arguments.cpp',
  'call_queue.cpp',
  'call_size.cpp',
  'errors.cpp',
  'events.cpp',
  'handshake.cpp',
  'incoming_call.cpp',
  'link.cpp',
  'mirror.cpp',
  'paths.cpp',
  'property_reads.cpp',
  'raw.cpp',
  'record_object.cpp',
  'records.cpp',
  'root_object.cpp',
  'screenshots.cpp',
  'service.cpp',
  'values.cpp',
  include_directories: root_include, dependencies: bus_needs, pic: true)
bus_service = declare_dependency(link_with: bus_library, include_directories: root_include,
  dependencies: control)
# For code that talks to the service: sdbus-c++, dbus/versions.hpp and the generated proxies.
bus_client = declare_dependency(sources: bus_headers, dependencies: [bus_service, bus_needs])

scrimctl = executable('scrimctl',
  'scrimctl/changes.cpp',
  'scrimctl/client.cpp',
  'scrimctl/command_line.cpp',
  'scrimctl/dashed_arguments.cpp',
  'scrimctl/doctor.cpp',
  'scrimctl/json.cpp',
  'scrimctl/keys.cpp',
  'scrimctl/listings.cpp',
  'scrimctl/main.cpp',
  'scrimctl/monitor.cpp',
  'scrimctl/pictures.cpp',
  'scrimctl/terminal.cpp',
  'scrimctl/words.cpp',
  dependencies: [bus_client, config, doctor, dependency('CLI11', include_type: 'system'),
    dependency('nlohmann_json', include_type: 'system')],
  # The tests start it thousands of times, and relocating the sanitizers' tables takes half of that.
  link_args: get_option('b_sanitize').contains('address') ? ['-no-pie'] : [],
  install: true)
install_man('scrimctl/scrimctl.1')
install_data('scrimctl/scrimctl.bash', rename: 'scrimctl',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions')
