scenario_support = declare_dependency(dependencies: picture_maths,
  link_with: static_library('bench-scenarios', 'scenarios.cpp', dependencies: picture_maths))

engine_bench = executable('engine-bench', 'engine.cpp', 'planning.cpp',
  dependencies: [engine, scenario_support, dependency('benchmark', include_type: 'system')])
compositor_bench = executable('compositor-bench', 'compositors.cpp', 'contender.cpp',
  dependencies: [scenario_support, stage_support])
executable('stall-bench', 'stalls.cpp',
  dependencies: [picture_maths, stage_support, fmt, dependency('threads')])

bench_programs = [engine_bench, compositor_bench]
if not wlr_has['RENDER_PASSES']
  bench_programs += shared_module('surfaceless-wlroots', 'surfaceless_wlroots.c',
    name_prefix: '', override_options: ['b_sanitize=none', 'c_std=c2x'],
    dependencies: [wlroots, dependency('egl'), dependency('glesv2'), dependency('libdrm')])
endif
alias_target('bench-programs', bench_programs)
