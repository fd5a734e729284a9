#pragma once

// All of wlroots that scrim uses. Its headers are C: they have `[static N]` parameters and fields
// named `namespace` and `delete`. What they include comes first, to be spared the macros.

#include <libinput.h>
#include <libudev.h>
#include <pixman.h>
#include <wayland-client.h>
#include <wayland-server.h>
#include <xf86drmMode.h>
#include <xkbcommon/xkbcommon.h>

#include "compositor/wlr/features/features.hpp"
#include "wlr-layer-shell-unstable-v1-protocol.h"
#include "wlr-output-power-management-unstable-v1-protocol.h"
#include "xdg-shell-protocol.h"
#if SCRIM_WLR_HAS_CONTENT_TYPE
#include "content-type-v1-protocol.h"
#endif
#if SCRIM_WLR_HAS_CURSOR_SHAPE
#include "cursor-shape-v1-protocol.h"
#endif
#if SCRIM_WLR_HAS_IMAGE_CAPTURE
#include "ext-image-copy-capture-v1-protocol.h"
#endif

#include <cerrno>
#include <cstdarg>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <ctime>
#include <stdlib.h> // Its C++ form has a namespace, and is not included by cstdlib.

#define WLR_USE_UNSTABLE
extern "C" {
#define static
#define namespace layer_namespace
#define delete deletion
#include <wlr/backend.h>
#include <wlr/backend/drm.h>
#include <wlr/backend/headless.h>
#include <wlr/backend/libinput.h>
#include <wlr/backend/multi.h>
#include <wlr/backend/session.h>
#include <wlr/backend/wayland.h>
#include <wlr/config.h>
#if WLR_HAS_X11_BACKEND
#include <wlr/backend/x11.h>
#endif
#include <wlr/interfaces/wlr_output.h>
#include <wlr/render/allocator.h>
#include <wlr/render/drm_format_set.h>
#include <wlr/render/interface.h>
#include <wlr/types/wlr_compositor.h>
#include <wlr/types/wlr_cursor.h>
#include <wlr/types/wlr_data_device.h>
#include <wlr/types/wlr_drm.h>
#include <wlr/types/wlr_idle_inhibit_v1.h>
#include <wlr/types/wlr_input_method_v2.h>
#include <wlr/types/wlr_keyboard_group.h>
#include <wlr/types/wlr_layer_shell_v1.h>
#include <wlr/types/wlr_linux_dmabuf_v1.h>
#include <wlr/types/wlr_output_layout.h>
#include <wlr/types/wlr_output_management_v1.h>
#include <wlr/types/wlr_output_power_management_v1.h>
#include <wlr/types/wlr_presentation_time.h>
#include <wlr/types/wlr_screencopy_v1.h>
#include <wlr/types/wlr_seat.h>
#include <wlr/types/wlr_text_input_v3.h>
#include <wlr/types/wlr_touch.h>
#include <wlr/types/wlr_viewporter.h>
#include <wlr/types/wlr_virtual_keyboard_v1.h>
#include <wlr/types/wlr_virtual_pointer_v1.h>
#include <wlr/types/wlr_xcursor_manager.h>
#include <wlr/types/wlr_xdg_activation_v1.h>
#include <wlr/types/wlr_xdg_decoration_v1.h>
#include <wlr/types/wlr_xdg_output_v1.h>
#include <wlr/types/wlr_xdg_shell.h>
#include <wlr/util/box.h>
#include <wlr/util/edges.h>
#include <wlr/util/log.h>
#if SCRIM_WLR_HAS_RENDER_PASSES
#include <wlr/interfaces/wlr_buffer.h>
#include <wlr/render/swapchain.h>
#include <wlr/types/wlr_subcompositor.h>
#endif
#if !SCRIM_WLR_HAS_REGION_IN_COMPOSITOR
#include <wlr/types/wlr_region.h>
#endif
#if SCRIM_WLR_HAS_FRACTIONAL_SCALE
#include <wlr/types/wlr_fractional_scale_v1.h>
#endif
#if SCRIM_WLR_HAS_SINGLE_PIXEL_BUFFER
#include <wlr/types/wlr_single_pixel_buffer_v1.h>
#endif
#if SCRIM_WLR_HAS_ALPHA_MODIFIER
#include <wlr/types/wlr_alpha_modifier_v1.h>
#endif
#if SCRIM_WLR_HAS_CONTENT_TYPE
#include <wlr/types/wlr_content_type_v1.h>
#endif
#if SCRIM_WLR_HAS_CURSOR_SHAPE
#include <wlr/types/wlr_cursor_shape_v1.h>
#endif
#if SCRIM_WLR_HAS_EXPLICIT_SYNC
#include <wlr/render/drm_syncobj.h>
#include <wlr/types/wlr_linux_drm_syncobj_v1.h>
#endif
#if SCRIM_WLR_HAS_IMAGE_CAPTURE
#include <wlr/types/wlr_ext_image_capture_source_v1.h>
#include <wlr/types/wlr_ext_image_copy_capture_v1.h>
#endif
#if SCRIM_WLR_HAS_SECURITY_CONTEXT
#include <wlr/types/wlr_security_context_v1.h>
#endif
#if SCRIM_WLR_HAS_WINDOW_LIST
#include <wlr/types/wlr_ext_foreign_toplevel_list_v1.h>
#endif
#undef delete
#undef namespace
#undef static
}
