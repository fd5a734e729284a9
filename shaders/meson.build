embedded_shaders = custom_target('embedded-shaders',
  output: 'embedded.cpp',
  depfile: 'embedded.d',
  command: [find_program('embed'), '@OUTPUT@', '@DEPFILE@'])
