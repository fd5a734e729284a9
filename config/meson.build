toml = dependency('tomlplusplus', version: '>=3.3', include_type: 'system')

config_library = static_library('scrim-config',
  'configuration.cpp',
  'document.cpp',
  'input_reader.cpp',
  'key_reader.cpp',
  'settings_reader.cpp',
  'table_reader.cpp',
  dependencies: [control, toml], pic: true)
config = declare_dependency(link_with: config_library, dependencies: control)

install_data('scrim.toml', install_dir: data_folder / 'examples')
install_data('filters/vignette.glsl', install_dir: data_folder / 'examples/filters')
install_data('warm.cube', install_dir: data_folder)
