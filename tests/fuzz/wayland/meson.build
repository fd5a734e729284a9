# The fuzzer looks interfaces up by name, so every protocol's tables go into a library that shows
# them. A protocol that is added to protocols/meson.build is fuzzed with no more ado.
described = files('wlr-output-management-unstable-v1.xml', 'wlr-screencopy-unstable-v1.xml',
  shipped / 'unstable/xdg-output/xdg-output-unstable-v1.xml')
foreach name, folder : protocol_files
  described += files(meson.project_source_root() / 'protocols' / folder / name + '.xml')
endforeach
public_code = generator(scanner, output: '@BASENAME@.c',
  arguments: ['public-code', '@INPUT@', '@OUTPUT@'])
protocol_tables = shared_module('protocol-tables', public_code.process(described),
  dependencies: wayland_client, override_options: ['b_sanitize=none'])

fuzzing_needs = [stage_support, fmt, cpp.find_library('dl', required: false)]
wayland_fuzzing = declare_dependency(dependencies: fuzzing_needs,
  link_with: static_library('wayland-fuzzing',
    'loose_client.cpp',
    'random_client.cpp',
    'sensible_steps.cpp',
    cpp_args: '-DSCRIM_PROTOCOL_TABLES="@0@"'.format(protocol_tables.full_path()),
    dependencies: fuzzing_needs, pic: true))

wayland_fuzzer = executable('fuzz-wayland', 'findings_test.cpp', 'random_requests_test.cpp',
  link_depends: protocol_tables, dependencies: [gtest, picture_support, wayland_fuzzing])
test('wayland-fuzz', wayland_fuzzer, env: stage_environment, suite: 'e2e', timeout: 600)
