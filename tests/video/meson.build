video_frames = declare_dependency(dependencies: reference,
  link_with: static_library('video-frames', 'video_frame.cpp',
    dependencies: reference, pic: true, override_options: ['optimization=2', 'b_sanitize=none']))

video_tests = executable('video-tests',
  'assignment_test.cpp',
  'averages_test.cpp',
  'colours_test.cpp',
  'planes_test.cpp',
  'shrinking_test.cpp',
  dependencies: [gtest, picture_support, screen_support, server, video_frames])
test('video', video_tests, suite: 'render', timeout: 600)
# With no extension, and with FP16 arithmetic, which takes llvmpipe's 8-bit filtering away too.
on_a_small_gpu = environment({'LD_PRELOAD': mali400_preload.full_path(),
  'SCRIM_DEBUG': 'baseline-gles2', 'MESA_GLES_VERSION_OVERRIDE': '2.0',
  'GALLIVM_PERF': 'no_aos_sampling'})
on_a_small_gpu.append('ASAN_OPTIONS', 'verify_asan_link_order=0', separator: ':')
test('video-mali400', video_tests, args: '--gtest_filter=VideoColours.*:Shrinking.*',
  depends: mali400_preload, env: on_a_small_gpu, suite: 'render', timeout: 600)

test('video-clients', executable('video-client-tests', 'clients_test.cpp', '../e2e/rig.cpp',
    dependencies: [gtest, picture_support, stage_support, video_frames]),
  env: stage_environment, suite: 'e2e', timeout: 600)
