#include "compositor/wlr/renderer_parts.hpp"

#include <drm_fourcc.h>

namespace scrim::wlr {

Renderer::Renderer(Gpu& its_gpu) : wlr_renderer{}, gpu(its_gpu) {
    for (const std::uint64_t modifier : {DRM_FORMAT_MOD_INVALID, DRM_FORMAT_MOD_LINEAR}) {
        for (const std::uint32_t format : {DRM_FORMAT_ARGB8888, DRM_FORMAT_XRGB8888}) {
            wlr_drm_format_set_add(&drawable_memory, format, modifier);
        }
        for (const std::uint32_t format : shm_formats()) {
            wlr_drm_format_set_add(&readable_memory, format, modifier);
        }
    }
}

Renderer::~Renderer() {
    wlr_drm_format_set_finish(&drawable_memory);
    wlr_drm_format_set_finish(&readable_memory);
}

const wlr_drm_format_set* Renderer::render_formats() const {
    return gpu.dmabuf() != nullptr ? &gpu.dmabuf()->render_formats() : &drawable_memory;
}

std::uint32_t Renderer::buffer_kinds() const {
    return gpu.dmabuf() != nullptr ? WLR_BUFFER_CAP_DMABUF : WLR_BUFFER_CAP_DATA_PTR;
}

bool succeeds(const std::function<void()>& work) {
    bool done = false;
    contained([&] {
        work();
        done = true;
    });
    return done;
}

const ClientTexture* texture_of(wlr_surface& surface) {
    wlr_texture* texture = wlr_surface_get_texture(&surface);
    return texture != nullptr ? &ours(texture).held : nullptr;
}

} // namespace scrim::wlr
