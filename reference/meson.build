# Optimised in every build: exact Gaussians would otherwise take most of the time of the
# doctor and the tests.
reference = declare_dependency(dependencies: base,
  link_with: static_library('scrim-reference',
    'blur.cpp',
    'colour.cpp',
    'contrast.cpp',
    'difference.cpp',
    'grading.cpp',
    'image.cpp',
    'kernels.cpp',
    'pictures.cpp',
    'reflection.cpp',
    'refraction.cpp',
    'snow.cpp',
    'warps.cpp',
    dependencies: base, pic: true, override_options: ['optimization=2', 'b_sanitize=none']))
