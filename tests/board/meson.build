dmabuf_client = executable('dmabuf-client',
  'client/dumb_buffer.cpp', 'client/input_report.cpp', 'client/main.cpp',
  include_directories: root_include,
  dependencies: [client_protocols, dependency('libdrm', include_type: 'system'),
    dependency('xkbcommon', include_type: 'system')])

output_power = executable('output-power', 'client/output_power.cpp', dependencies: client_protocols)

# For scripts/mali-check.
executable('draw-program', 'mali/draw_program.cpp',
  dependencies: [dependency('egl'), dependency('glesv2')])
shared_module('shim-fences', 'mali/shim_fences.c')
