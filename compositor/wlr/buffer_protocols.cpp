#include "compositor/wlr/buffer_protocols.hpp"

#include "compositor/wlr/renderer_parts.hpp"

namespace scrim::wlr {

BufferProtocols::BufferProtocols(wl_display* display, wlr_renderer& renderer, Gpu& gpu)
    : driver_buffers_(display, gpu.egl()), shared_memory_(display),
      linux_dmabuf_(gpu.dmabuf() != nullptr ? offer_linux_dmabuf(display, renderer) : nullptr) {
    if (gpu.dmabuf() != nullptr && linux_dmabuf_ == nullptr) {
        throw Error(ErrorKind::Failed, "cannot offer dma-bufs to clients");
    }
    // wlroots' wl_drm authenticates nobody, so it is of use only with a render node.
    if (const wlr_drm* drm = gpu.has_render_node() ? wlr_drm_create(display, &renderer) : nullptr) {
        our_drm_ = drm->global;
        // Mesa's names the node that it was opened on, where only the DRM master can let clients
        // in.
        const char* vendor = eglQueryString(gpu.egl().display(), EGL_VENDOR);
        prefers_our_drm_ = !gpu.draws_on_render_node() && vendor != nullptr &&
                           std::string_view(vendor).starts_with("Mesa");
    }
    driver_buffers_.start_taking();
}

bool BufferProtocols::hides(const wl_global* global) {
    if (std::string_view(wl_global_get_interface(global)->name) != "wl_drm") {
        return false;
    }
    // Globals are offered in the order of their making, so the driver's is seen first.
    driver_has_drm_ = driver_has_drm_ || global != our_drm_;
    return global == our_drm_ ? driver_has_drm_ && !prefers_our_drm_ : prefers_our_drm_;
}

} // namespace scrim::wlr
