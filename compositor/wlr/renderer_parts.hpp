#pragma once

#include "compositor/wlr/renderer.hpp"

/// What the renderers for all wlroots versions have in common.
namespace scrim::wlr {

struct Texture : wlr_texture {
    Gpu& gpu;
    ClientTexture held;
    /// In place of `held`, for an output's buffer whose pixels are only in its stand-in.
    std::shared_ptr<gl::Framebuffer> stand_in;
};

struct Renderer : wlr_renderer {
    explicit Renderer(Gpu& its_gpu);

    const wlr_drm_format_set* render_formats() const;
    std::uint32_t buffer_kinds() const;

    Gpu& gpu;
    FormatSet drawable_memory;
    FormatSet readable_memory;
};

inline Texture& ours(wlr_texture* texture) {
    return *static_cast<Texture*>(texture);
}

inline Gpu& gpu_of(wlr_renderer& renderer) {
    return static_cast<Renderer&>(renderer).gpu;
}

void destroy_texture(wlr_texture* texture);

/// A dma-buf that the GPU refuses is refused to its client, which can then try another kind.
wlr_linux_dmabuf_v1* offer_linux_dmabuf(wl_display* display, wlr_renderer& renderer);

/// False if `work` throws, which is logged.
bool succeeds(const std::function<void()>& work);

} // namespace scrim::wlr
