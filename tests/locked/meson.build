test('replaced-files', executable('replaced-file-tests',
  'replaced_file_test.cpp',
  '../../compositor/configuration_file.cpp',
  '../../compositor/loop/folder_watch.cpp',
  '../support/scratch.cpp',
  dependencies: [gtest, server]), timeout: 300)
