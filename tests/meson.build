gtest = [dependency('gtest_main', include_type: 'system'), dependency('gmock', include_type: 'system')]
rapidcheck = cpp.find_library('rapidcheck')

subdir('support')
subdir('unit')
subdir('fuzz')
subdir('render')
subdir('bus')
subdir('e2e')
subdir('docs')
subdir('faults')
subdir('board')
subdir('bench')
subdir('install')
