# Optimised in every build: exact Gaussians would otherwise take most of the tests' time.
picture_maths = declare_dependency(dependencies: base,
  link_with: static_library('picture-maths', 'difference.cpp', 'pictures.cpp', 'reference.cpp',
    dependencies: base, pic: true, override_options: ['optimization=2', 'b_sanitize=none']))

picture_support = declare_dependency(dependencies: picture_maths,
  link_with: static_library('picture-support', 'compare.cpp',
    dependencies: [picture_maths, gtest], pic: true))
