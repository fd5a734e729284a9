base_needs = [fmt, pixman, dependency('libpng', include_type: 'system')]
base_library = static_library('scrim-base',
  'alpha_tiles.cpp',
  'contrast.cpp',
  'file.cpp',
  'picture.cpp',
  'region.cpp',
  'text.cpp',
  'text_file.cpp',
  include_directories: root_include, dependencies: base_needs, pic: true)
base = declare_dependency(link_with: base_library, include_directories: root_include,
  dependencies: base_needs)
