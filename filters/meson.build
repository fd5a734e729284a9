pixman = dependency('pixman-1', include_type: 'system')

subdir('base')
subdir('chain')
