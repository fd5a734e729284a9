pixman = dependency('pixman-1', include_type: 'system')

subdir('base')
subdir('chain')
subdir('catalogue')

libdrm = dependency('libdrm', include_type: 'system')
# Plain data, so that unit tests can link it with no GL.
planning = declare_dependency(dependencies: chain, link_with: static_library('scrim-plan',
  'plan/affine.cpp',
  'plan/damage.cpp',
  'plan/draw.cpp',
  'plan/graph.cpp',
  'plan/image.cpp',
  'plan/input.cpp',
  'plan/mirror.cpp',
  'plan/plan.cpp',
  'plan/planner.cpp',
  'plan/shortcuts.cpp',
  'plan/step_code.cpp',
  'plan/yuv.cpp',
  dependencies: chain, pic: true))

engine_needs = [planning, catalogue, dependency('egl'), dependency('glesv2'), dependency('gbm'), libdrm]
engine_library = static_library('scrim-engine',
  'compose/alpha_mask.cpp',
  'compose/area_average.cpp',
  'compose/distinct.cpp',
  'compose/layers.cpp',
  'compose/plane_holes.cpp',
  'compose/protection.cpp',
  'compose/scene_graph.cpp',
  'effects/apply.cpp',
  'effects/bloom.cpp',
  'effects/blur.cpp',
  'effects/colour_matrix.cpp',
  'effects/convolve.cpp',
  'effects/dither.cpp',
  'effects/dof.cpp',
  'effects/drop_shadow.cpp',
  'effects/dual.cpp',
  'effects/gaussian.cpp',
  'effects/lut.cpp',
  'effects/motion_blur.cpp',
  'effects/reflection.cpp',
  'effects/registry.cpp',
  'effects/single_pass.cpp',
  'effects/snow.cpp',
  'effects/blur_kernels.cpp',
  'effects/taps.cpp',
  'frame_work.cpp',
  'gl/binary_cache.cpp',
  'gl/capabilities.cpp',
  'gl/compiler_log.cpp',
  'gl/device.cpp',
  'gl/draw_state.cpp',
  'gl/drm_nodes.cpp',
  'gl/egl_context.cpp',
  'gl/executor.cpp',
  'gl/framebuffer.cpp',
  'gl/program.cpp',
  'gl/program_source.cpp',
  'gl/shared_context.cpp',
  'gl/texture.cpp',
  'gl/texture_pool.cpp',
  'gl/triangles.cpp',
  'gl/yuv_arguments.cpp',
  'preview.cpp',
  'renderer.cpp',
  'still.cpp',
  'warm_up.cpp',
  dependencies: engine_needs, pic: true)
engine = declare_dependency(link_with: engine_library, dependencies: engine_needs)

subdir('api')
