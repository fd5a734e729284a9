#include "compositor/gpu/plain_drawing.hpp"
#include "compositor/wlr/immediate/blanked_buffers.hpp"
#include "compositor/wlr/renderer_parts.hpp"

#include <drm_fourcc.h>

namespace scrim::wlr {
namespace {

/// wlroots 0.15 draws into whichever buffer it last bound.
struct BindingRenderer : Renderer {
    using Renderer::Renderer;

    wlr_buffer* bound = nullptr;
    Region clip = everywhere;
    bool filled_by_wlroots = false; ///< A cursor, a capture or a blank frame, and no frame of ours.

    std::optional<std::vector<BufferLock>> blanked; ///< Set while someone wants to know.

    /// Made on first use, since an output binds a buffer before it names the stand-in.
    BufferTarget& target() const { return *gpu.target_of(*bound); }
};

using wlr::ours;

BindingRenderer& ours(wlr_renderer* renderer) {
    return *static_cast<BindingRenderer*>(renderer);
}

Box box_of(uint32_t x, uint32_t y, uint32_t width, uint32_t height) {
    return {static_cast<int>(x), static_cast<int>(y), static_cast<int>(width),
            static_cast<int>(height)};
}

Affine affine_of(const float* matrix) {
    return {matrix[0], matrix[1], matrix[2], matrix[3], matrix[4], matrix[5]};
}

void fill(BindingRenderer& self, const Affine& placement, const float* colour, bool blend) {
    contained([&] {
        draw_plain(self.gpu.device(), *self.target().framebuffer, {placement, self.clip, blend},
                   {colour[0], colour[1], colour[2], colour[3]});
    });
}

bool write_pixels(wlr_texture* texture, uint32_t stride, uint32_t width, uint32_t height,
                  uint32_t from_x, uint32_t from_y, uint32_t x, uint32_t y, const void* pixels) {
    Texture& self = ours(texture);
    return !self.held.source && from_x == x && from_y == y && succeeds([&] {
        self.gpu.update(self.held, box_of(x, y, width, height),
                        {static_cast<const std::uint8_t*>(pixels), stride});
    });
}

constexpr wlr_texture_impl texture_table{
    .is_opaque = [](wlr_texture* texture) { return !has_alpha(ours(texture).held.format); },
    .write_pixels = write_pixels,
    .destroy = destroy_texture,
};

wlr_texture* make_texture(wlr_renderer* renderer, wlr_buffer* buffer) {
    Texture* texture = nullptr;
    contained([&] {
        Gpu& gpu = ours(renderer).gpu;
        std::optional<ClientTexture> censored = gpu.censored(*buffer);
        texture = new Texture{{}, gpu, censored ? std::move(*censored) : gpu.texture_of(*buffer)};
        wlr_texture_init(texture, &texture_table, buffer->width, buffer->height);
    });
    return texture;
}

bool bind_buffer(wlr_renderer* renderer, wlr_buffer* buffer) {
    BindingRenderer& self = ours(renderer);
    if (std::exchange(self.filled_by_wlroots, false)) {
        if (self.gpu.dmabuf() == nullptr) {
            contained([&] { self.gpu.read_back(self.target(), *self.bound, everywhere); });
        }
        self.gpu.finish();
    }
    self.bound = buffer;
    self.clip = everywhere;
    return true;
}

void clear(wlr_renderer* renderer, const float* colour) {
    BindingRenderer& self = ours(renderer);
    fill(self, Affine::scaling(self.bound->width, self.bound->height), colour, false);
    self.filled_by_wlroots = true;
    // Even the test of a mode blanks one of the output's buffers.
    if (BufferTarget* drawn = self.gpu.existing_target(*self.bound)) {
        drawn->stale = everywhere;
    }
    if (self.blanked) {
        self.blanked->emplace_back(wlr_buffer_lock(self.bound));
    }
}

bool draw_texture(wlr_renderer* renderer, wlr_texture* texture, const wlr_fbox* crop,
                  const float* matrix, float opacity) {
    BindingRenderer& self = ours(renderer);
    return succeeds([&] {
        draw_plain(self.gpu.device(), *self.target().framebuffer, {affine_of(matrix), self.clip},
                   ours(texture).held, {crop->x, crop->y, crop->width, crop->height}, opacity);
    });
}

bool read_pixels(wlr_renderer* renderer, uint32_t format, uint32_t* flags, uint32_t stride,
                 uint32_t width, uint32_t height, uint32_t x, uint32_t y, uint32_t to_x,
                 uint32_t to_y, void* pixels) {
    BindingRenderer& self = ours(renderer);
    if (flags != nullptr) {
        *flags = 0;
    }
    const Box box = box_of(x, y, width, height);
    return !box.empty() && stride / 4 >= width && succeeds([&] {
        const std::optional<ClientTexture> censored = self.gpu.censored(*self.bound);
        const auto source =
            censored ? std::make_shared<gl::Framebuffer>(censored->size, censored->handle->get())
                     : self.target().framebuffer;
        source->read(self.gpu.device().capabilities(), box,
                     format == DRM_FORMAT_XRGB8888 || format == DRM_FORMAT_ARGB8888,
                     static_cast<std::uint8_t*>(pixels) + to_y * stride + to_x * 4, stride);
    });
}

constexpr wlr_renderer_impl renderer_table{
    .bind_buffer = bind_buffer,
    .begin = [](wlr_renderer*, uint32_t, uint32_t) {},
    .clear = clear,
    .scissor =
        [](wlr_renderer* renderer, wlr_box* box) {
            ours(renderer).clip =
                box != nullptr ? Box{box->x, box->y, box->width, box->height} : everywhere;
        },
    .render_subtexture_with_matrix = draw_texture,
    .render_quad_with_matrix =
        [](wlr_renderer* renderer, const float* colour, const float* matrix) {
            fill(ours(renderer), affine_of(matrix), colour, true);
        },
    .get_shm_texture_formats =
        [](wlr_renderer*, size_t* count) {
            *count = shm_formats().size();
            return shm_formats().data();
        },
    .get_dmabuf_texture_formats =
        [](wlr_renderer* renderer) {
            const DmabufFormats* dmabuf = ours(renderer).gpu.dmabuf();
            return dmabuf != nullptr ? dmabuf->for_textures().get() : nullptr;
        },
    .get_render_formats = [](wlr_renderer* renderer) { return ours(renderer).render_formats(); },
    .preferred_read_format = [](wlr_renderer*) -> uint32_t { return DRM_FORMAT_XRGB8888; },
    .read_pixels = read_pixels,
    .destroy = [](wlr_renderer* renderer) { delete &ours(renderer); },
    .get_drm_fd = [](wlr_renderer* renderer) { return ours(renderer).gpu.drm_fd(); },
    .get_render_buffer_caps = [](wlr_renderer* renderer) { return ours(renderer).buffer_kinds(); },
    .texture_from_buffer = make_texture,
};

} // namespace

std::vector<BufferLock> buffers_blanked_by(wlr_renderer& renderer,
                                           const std::function<void()>& work) {
    ours(&renderer).blanked.emplace();
    work();
    return *std::exchange(ours(&renderer).blanked, std::nullopt);
}

wlr_linux_dmabuf_v1* offer_linux_dmabuf(wl_display* display, wlr_renderer& renderer) {
    // It tries each dma-buf as a texture by itself.
    return wlr_linux_dmabuf_v1_create(display, &renderer);
}

RendererPtr make_renderer(Gpu& gpu) {
    auto* renderer = new BindingRenderer(gpu);
    wlr_renderer_init(renderer, &renderer_table);
    return RendererPtr(renderer);
}

} // namespace scrim::wlr
