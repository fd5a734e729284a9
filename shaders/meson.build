embedded_shaders = custom_target('embedded-shaders',
  output: 'embedded.cpp',
  depfile: 'embedded.d',
  command: [find_program('embed'), '@OUTPUT@', '@DEPFILE@'])

# To be read and copied from. Those in the data folder's own `filters` would be loaded as custom ones.
install_subdir('filters', strip_directory: true, install_dir: data_folder / 'examples/built-in')
