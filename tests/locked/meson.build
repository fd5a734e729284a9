test('replaced-files', executable('replaced-file-tests',
  'replaced_file_test.cpp',
  '../../compositor/configuration_file.cpp',
  '../../compositor/loop/folder_watch.cpp',
  '../support/scratch.cpp',
  dependencies: [gtest, server]), timeout: 300)

locked_tests = executable('locked-tests',
  'eviction_test.cpp',
  'guarantee_test.cpp',
  'liveness_test.cpp',
  'locked_test.cpp',
  '../e2e/rig.cpp',
  dependencies: [gtest, decisions, fmt, picture_support, stage_support])
test('locked', locked_tests, env: stage_environment, suite: 'e2e', timeout: 900)
