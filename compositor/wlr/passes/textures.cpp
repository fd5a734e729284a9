#include "compositor/wlr/passes/textures.hpp"

#include "compositor/gpu/driver_buffers.hpp"

namespace scrim::wlr {
namespace {

/// More uploads than this cost more than the pixels between them.
constexpr int most_upload_boxes = 64;

bool update(wlr_texture* texture, wlr_buffer* buffer, const pixman_region32_t* damage) {
    Texture& self = ours(texture);
    wlr_dmabuf_attributes dmabuf{};
    if (self.held.source || self.stand_in || wlr_buffer_get_dmabuf(buffer, &dmabuf) ||
        driver_image_of(*buffer) != nullptr) {
        return false;
    }
    bool updated = false;
    contained([&] {
        const BufferAccess memory(*buffer, WLR_BUFFER_DATA_PTR_ACCESS_READ);
        if (memory.format == self.held.format) {
            for (const Box& box : Region(damage).simplified(most_upload_boxes).boxes()) {
                self.gpu.update(self.held, box, {memory.pixels, memory.stride});
            }
            updated = true;
        }
    });
    return updated;
}

std::shared_ptr<gl::Framebuffer> framebuffer_of(const Texture& texture) {
    if (texture.held.source) {
        return texture.gpu.target_of(*texture.held.source)->framebuffer;
    }
    return texture.stand_in
               ? texture.stand_in
               : std::make_shared<gl::Framebuffer>(texture.held.size, texture.held.handle->get());
}

constexpr wlr_texture_impl texture_table{
    .update_from_buffer = update,
#if SCRIM_WLR_HAS_TEXTURE_READING
    .read_pixels =
        [](wlr_texture* texture, const wlr_texture_read_pixels_options* options) {
            wlr_box box = options->src_box;
#if SCRIM_WLR_HAS_IMAGE_CAPTURE
            // Only ext-image-copy-capture comes here with an empty box, once it has found the
            // client's buffer to be of the texture's size. In wlr-screencopy the buffer must be of
            // the box's size, and no buffer is empty.
            wlr_texture_read_pixels_options_get_src_box(options, texture, &box);
#endif
            return read_texture(ours(texture), {box.x, box.y, box.width, box.height},
                                options->format, wlr_texture_read_pixel_options_get_data(options),
                                options->stride);
        },
    .preferred_read_format = [](wlr_texture*) { return capture_format; },
#endif
    .destroy = destroy_texture,
};

} // namespace

wlr_texture* make_texture(wlr_renderer* renderer, wlr_buffer* buffer) {
    Gpu& gpu = gpu_of(*renderer);
    Texture* texture = nullptr;
    contained([&] {
        const BufferTarget* drawn = gpu.existing_target(*buffer);
        if (std::optional<ClientTexture> censored = gpu.censored(*buffer)) {
            texture = new Texture{{}, gpu, std::move(*censored)};
        } else if (drawn != nullptr && drawn->stands_in) {
            texture = new Texture{{}, gpu, {}, drawn->framebuffer};
        } else {
            texture = new Texture{{}, gpu, gpu.texture_of(*buffer)};
        }
        wlr_texture_init(texture, renderer, &texture_table, buffer->width, buffer->height);
    });
    return texture;
}

bool read_texture(const Texture& texture, const Box& box, std::uint32_t format, void* pixels,
                  std::uint32_t stride) {
    const bool wants_bgra = format == DRM_FORMAT_XRGB8888 || format == DRM_FORMAT_ARGB8888;
    // To wlroots an empty box means the whole texture, which need not fit the client's buffer.
    return !box.empty() && stride / 4 >= static_cast<unsigned>(box.width) && succeeds([&] {
        framebuffer_of(texture)->read(texture.gpu.device().capabilities(), box,
                                      wants_bgra != (texture.held.channels == Channels::Bgra),
                                      static_cast<std::uint8_t*>(pixels), stride);
    });
}

} // namespace scrim::wlr
