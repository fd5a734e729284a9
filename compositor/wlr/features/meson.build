# What this wlroots has. Each row gives SCRIM_WLR_HAS_NAME, as 0 or 1, in features.hpp, and
# wlr_has['NAME'] here. A row is a header, and a C expression that compiles only with the feature,
# in which A(x) is a pointer to a struct wlr_x.
wlr_probes = {
  # Since 0.17.
  'CURSOR_SHAPE': ['types/wlr_cursor_shape_v1.h', '&wlr_cursor_shape_manager_v1_create'],
  'FRACTIONAL_SCALE': ['types/wlr_fractional_scale_v1.h', 'A(fractional_scale_manager_v1)->global'],
  'OWN_SHM': ['types/wlr_shm.h', '&wlr_shm_create'],
  'RENDER_PASSES': ['render/interface.h', 'A(renderer_impl)->begin_buffer_pass'],
  'SECURITY_CONTEXT': ['types/wlr_security_context_v1.h', '&wlr_security_context_manager_v1_create'],
  'SINGLE_PIXEL_BUFFER': ['types/wlr_single_pixel_buffer_v1.h',
    '&wlr_single_pixel_buffer_manager_v1_create'],

  # Since 0.18.
  'ALPHA_MODIFIER': ['types/wlr_alpha_modifier_v1.h', '&wlr_alpha_modifier_v1_create'],
  'AXIS_DIRECTION': ['types/wlr_pointer.h', 'A(pointer_axis_event)->relative_direction'],
  # 0.17 has the protocol, but never applies what a client commits. Synced state mended that.
  'CONTENT_TYPE': ['types/wlr_compositor.h', '&wlr_surface_synced_init'],
  'DMABUF_CHECK': ['types/wlr_linux_dmabuf_v1.h', '&wlr_linux_dmabuf_v1_set_check_dmabuf_callback'],
  'EVENT_LOOP_BACKENDS': ['backend/headless.h',
    'wlr_headless_backend_create((struct wl_event_loop *)0)'],
  'EXPLICIT_SYNC': ['types/wlr_linux_drm_syncobj_v1.h', '&wlr_linux_drm_syncobj_manager_v1_create'],
  'LAYOUT_ON_DISPLAY': ['types/wlr_output_layout.h', 'wlr_output_layout_create(0)'],
  'PRESENTATION_BY_SURFACE': ['types/wlr_presentation_time.h',
    'wlr_presentation_surface_textured_on_output(A(surface), A(output))'],
  'REGION_IN_COMPOSITOR': ['types/wlr_compositor.h', '&wlr_region_from_resource'],
  'ROLE_SIGNALS': ['types/wlr_xdg_shell.h', 'A(xdg_shell)->events.new_toplevel'],
  'TEXTURE_READING': ['render/interface.h', 'A(texture_impl)->read_pixels'],
  'WINDOW_LIST': ['types/wlr_ext_foreign_toplevel_list_v1.h',
    '&wlr_ext_foreign_toplevel_list_v1_create'],

  # Since 0.19.
  'AGELESS_SWAPCHAIN': ['render/swapchain.h', 'wlr_swapchain_acquire(A(swapchain))'],
  'BUFFER_FINISH': ['interfaces/wlr_buffer.h', '&wlr_buffer_finish'],
  'IMAGE_CAPTURE': ['types/wlr_ext_image_copy_capture_v1.h',
    '&wlr_ext_image_copy_capture_manager_v1_create'],
  'PRESENTATION_VERSIONS': ['types/wlr_presentation_time.h', 'wlr_presentation_create(0, 0, 2)'],
  'RELEASE_WITH_BUFFER': ['types/wlr_linux_drm_syncobj_v1.h',
    '&wlr_linux_drm_syncobj_v1_state_signal_release_with_buffer'],
  'SURFACE_EXTENTS': ['types/wlr_compositor.h', '&wlr_surface_get_extents'],
  'TOUCH_CHECK_BY_SURFACE': ['types/wlr_seat.h', 'wlr_surface_accepts_touch(A(surface), A(seat))'],

  # Since 0.20.
  'NEW_TEXT_INPUT_SIGNALS': ['types/wlr_text_input_v3.h',
    'A(text_input_manager_v3)->events.new_text_input'],
}

# wlroots' headers include these, and the build's own copies do not exist yet.
foreach name : ['content-type-v1', 'cursor-shape-v1', 'ext-image-copy-capture-v1', 'xdg-shell']
  if name in protocol_files
    configure_file(output: name + '-protocol.h',
      command: [scanner, 'server-header', protocol_files[name] / name + '.xml', '@OUTPUT@'])
  endif
endforeach

wlr_has = {}
foreach name, probe : wlr_probes
  wlr_has += {name: meson.get_compiler('c').compiles('''
      #include <wlr/@0@>
      #define A(type) ((struct wlr_##type *)1)
      void probe(void) { (void)(@1@); }'''.format(probe[0], probe[1]),
    args: ['-DWLR_USE_UNSTABLE', '-D_POSIX_C_SOURCE=200809L', '-I' + meson.current_build_dir(),
      '-Werror=implicit-function-declaration', '-Werror=incompatible-pointer-types'],
    dependencies: wlroots, name: 'wlroots feature ' + name)}
endforeach
# No header shows that a title must be valid UTF-8.
wlr_has += {'TITLE_CHECK': wlroots.version().version_compare('>=0.18')}

wlr_features = configuration_data()
foreach name, present : wlr_has
  wlr_features.set10('SCRIM_WLR_HAS_' + name, present)
endforeach
configure_file(output: 'features.hpp', configuration: wlr_features)
