public_include = include_directories('../include')

# The soname changes only when a program built against an older header would break.
filters_library = shared_library('scrim-filters', 'borrowed_state.cpp', 'filters.cpp',
  include_directories: public_include,
  cpp_args: '-fvisibility-inlines-hidden',
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  link_depends: 'exports.map',
  dependencies: engine,
  version: '0.1.0',
  install: true)
public_filters = declare_dependency(link_with: filters_library, include_directories: public_include)

install_headers('../include/scrim/filters.hpp', subdir: 'scrim')
import('pkgconfig').generate(filters_library,
  description: 'CSS filter chains for OpenGL ES 2 textures')
