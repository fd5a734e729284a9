#include "compositor/wlr/lists.hpp"
#include "compositor/wlr/renderer_parts.hpp"

#include <drm_fourcc.h>

namespace scrim::wlr {

Renderer::Renderer(Gpu& its_gpu) : wlr_renderer{}, gpu(its_gpu) {
    for (const std::uint64_t modifier : {DRM_FORMAT_MOD_INVALID, DRM_FORMAT_MOD_LINEAR}) {
        for (const std::uint32_t format : {DRM_FORMAT_ARGB8888, DRM_FORMAT_XRGB8888}) {
            drawable_memory.add(format, modifier);
        }
        for (const std::uint32_t format : shm_formats()) {
            readable_memory.add(format, modifier);
        }
    }
}

const wlr_drm_format_set* Renderer::render_formats() const {
    return gpu.dmabuf() != nullptr ? gpu.dmabuf()->for_targets().get() : drawable_memory.get();
}

std::uint32_t Renderer::buffer_kinds() const {
    return gpu.dmabuf() != nullptr ? WLR_BUFFER_CAP_DMABUF : WLR_BUFFER_CAP_DATA_PTR;
}

void destroy_texture(wlr_texture* texture) {
    const std::unique_ptr<Texture> self(&ours(texture));
    contained([&] { self->gpu.retire(std::move(self->held)); });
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

std::optional<ShownCursor> cursor_on(const wlr_output& output) {
    for (const auto* cursor : items_of<wlr_output_cursor>(output.cursors)) {
        wlr_texture* texture = cursor->texture;
#if !SCRIM_WLR_HAS_RENDER_PASSES
        texture = cursor->surface != nullptr ? wlr_surface_get_texture(cursor->surface) : texture;
#endif
        if (cursor->enabled && cursor->visible && texture != nullptr) {
            return ShownCursor{&ours(texture).held,
                               {static_cast<int>(cursor->x) - cursor->hotspot_x,
                                static_cast<int>(cursor->y) - cursor->hotspot_y,
                                static_cast<int>(cursor->width), static_cast<int>(cursor->height)}};
        }
    }
    return std::nullopt;
}

} // namespace scrim::wlr
