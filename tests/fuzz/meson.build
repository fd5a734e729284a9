# scripts/fuzz links these to libFuzzer. Any other build just compiles them, so that they keep up.
fuzzing = get_option('cpp_args').contains('-fsanitize=fuzzer-no-link')
foreach parser : ['chain', 'cube', 'header']
  build_target('fuzz-' + parser, parser + '.cpp',
    target_type: fuzzing ? 'executable' : 'static_library',
    cpp_args: '-DSCRIM_FUZZ_SEEDS="@0@"'.format(meson.current_source_dir() / 'seeds'),
    link_args: fuzzing ? ['-fsanitize=fuzzer'] : [],
    dependencies: catalogue)
endforeach

subdir('wayland')
