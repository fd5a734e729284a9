#include "compositor/protocols/extensions.hpp"

#include "compositor/protocols/alpha_modifier.hpp"
#include "compositor/protocols/color_representation.hpp"
#include "compositor/protocols/content_type.hpp"

namespace scrim {

Extensions::Extensions(wl_display* display, [[maybe_unused]] wlr_compositor& compositor,
                       wlr_output_layout& layout, RequestHooks& requests, Desktop& desktop,
                       const RecentInput& input, [[maybe_unused]] const Gpu& gpu)
    : background_effect_(serve_background_effect(display)),
      color_representation_(serve_color_representation(display)),
      activation_(display, requests, desktop, input) {
    wlr_viewporter_create(display);
    wlr_screencopy_manager_v1_create(display);
    wlr_xdg_output_manager_v1_create(display, &layout);
#if SCRIM_WLR_HAS_ALPHA_MODIFIER
    serve_alpha_modifier(display, compositor, listeners_);
#endif
#if SCRIM_WLR_HAS_CONTENT_TYPE
    serve_content_type(display, compositor, desktop, listeners_);
#endif
#if SCRIM_WLR_HAS_EXPLICIT_SYNC
    if (gpu.dmabuf() != nullptr) {
        explicit_sync_.emplace(display, compositor, gpu.drm_fd());
    }
#endif
#if SCRIM_WLR_HAS_IMAGE_CAPTURE
    wlr_ext_image_copy_capture_manager_v1_create(display, 1);
    wlr_ext_output_image_capture_source_manager_v1_create(display, 1);
#endif
#if SCRIM_WLR_HAS_SECURITY_CONTEXT
    security_contexts_.emplace(display);
#endif
#if SCRIM_WLR_HAS_WINDOW_LIST
    window_list_.emplace(display, desktop);
#endif
}

std::optional<std::string> Extensions::sandbox_of([[maybe_unused]] const wl_client* client) const {
#if SCRIM_WLR_HAS_SECURITY_CONTEXT
    return security_contexts_->sandbox_of(client);
#else
    return std::nullopt;
#endif
}

} // namespace scrim
