#include "compositor/wlr/passes/dmabuf_check.hpp"
#include "compositor/wlr/passes/render_pass.hpp"
#include "compositor/wlr/passes/textures.hpp"

namespace scrim::wlr {
namespace {

const wlr_drm_format_set* texture_formats(wlr_renderer* renderer, uint32_t buffer_kinds) {
    const auto& self = *static_cast<Renderer*>(renderer);
    if ((buffer_kinds & WLR_BUFFER_CAP_DMABUF) != 0) {
        return self.gpu.dmabuf() != nullptr ? self.gpu.dmabuf()->for_textures().get() : nullptr;
    }
    return (buffer_kinds & WLR_BUFFER_CAP_DATA_PTR) != 0 ? self.readable_memory.get() : nullptr;
}

const wlr_drm_format_set* render_formats(wlr_renderer* renderer) {
    return static_cast<Renderer*>(renderer)->render_formats();
}

int drm_fd(wlr_renderer* renderer) {
    return gpu_of(*renderer).drm_fd();
}

wlr_render_pass* begin_buffer_pass(wlr_renderer* renderer, wlr_buffer* buffer,
                                   const wlr_buffer_pass_options* /*options*/) {
    return begin_pass(gpu_of(*renderer), *buffer);
}

#if SCRIM_WLR_HAS_TEXTURE_READING

constexpr wlr_renderer_impl renderer_table{
    .get_texture_formats = texture_formats,
    .get_render_formats = render_formats,
    .destroy = [](wlr_renderer* renderer) { delete static_cast<Renderer*>(renderer); },
    .get_drm_fd = drm_fd,
    .texture_from_buffer = make_texture,
    .begin_buffer_pass = begin_buffer_pass,
};

#else

/// wlroots 0.17 draws in passes, but still binds a buffer to read it.
struct ReadingRenderer : Renderer {
    using Renderer::Renderer;

    wlr_buffer* bound = nullptr;
    DmabufCheck dmabuf_check;
};

bool read_bound(wlr_renderer* renderer, uint32_t format, uint32_t stride, uint32_t width,
                uint32_t height, uint32_t x, uint32_t y, uint32_t to_x, uint32_t to_y,
                void* pixels) {
    const Owned<wlr_texture, wlr_texture_destroy> texture(
        make_texture(renderer, static_cast<ReadingRenderer*>(renderer)->bound));
    const Box box{static_cast<int>(x), static_cast<int>(y), static_cast<int>(width),
                  static_cast<int>(height)};
    return texture &&
           read_texture(ours(texture.get()), box, format,
                        static_cast<std::uint8_t*>(pixels) + to_y * stride + to_x * 4, stride);
}

constexpr wlr_renderer_impl renderer_table{
    .bind_buffer =
        [](wlr_renderer* renderer, wlr_buffer* buffer) {
            static_cast<ReadingRenderer*>(renderer)->bound = buffer;
            return true;
        },
    .begin = [](wlr_renderer*, uint32_t, uint32_t) { return true; },
    .get_shm_texture_formats =
        [](wlr_renderer*, size_t* count) {
            *count = shm_formats().size();
            return shm_formats().data();
        },
    .get_dmabuf_texture_formats =
        [](wlr_renderer* renderer) { return texture_formats(renderer, WLR_BUFFER_CAP_DMABUF); },
    .get_render_formats = render_formats,
    .preferred_read_format = [](wlr_renderer*) { return capture_format; },
    .read_pixels = read_bound,
    .destroy = [](wlr_renderer* renderer) { delete static_cast<ReadingRenderer*>(renderer); },
    .get_drm_fd = drm_fd,
    .get_render_buffer_caps =
        [](wlr_renderer* renderer) { return static_cast<Renderer*>(renderer)->buffer_kinds(); },
    .texture_from_buffer = make_texture,
    .begin_buffer_pass = begin_buffer_pass,
};

#endif

} // namespace

wlr_linux_dmabuf_v1* offer_linux_dmabuf(wl_display* display, wlr_renderer& renderer) {
    constexpr int version = 4;
    wlr_linux_dmabuf_v1* global =
        wlr_linux_dmabuf_v1_create_with_renderer(display, version, &renderer);
#if SCRIM_WLR_HAS_DMABUF_CHECK
    if (global != nullptr) {
        // wlroots' own check asks only the kernel.
        const auto check = [](wlr_dmabuf_attributes* dmabuf, void* gpu) {
            return static_cast<Gpu*>(gpu)->accepts(*dmabuf);
        };
        wlr_linux_dmabuf_v1_set_check_dmabuf_callback(global, check, &gpu_of(renderer));
    }
#else
    static_cast<ReadingRenderer&>(renderer).dmabuf_check =
        check_new_dmabufs(display, gpu_of(renderer));
#endif
    return global;
}

RendererPtr make_renderer(Gpu& gpu) {
#if SCRIM_WLR_HAS_TEXTURE_READING
    auto* renderer = new Renderer(gpu);
    wlr_renderer_init(renderer, &renderer_table, renderer->buffer_kinds());
#else
    auto* renderer = new ReadingRenderer(gpu);
    wlr_renderer_init(renderer, &renderer_table);
#endif
    return RendererPtr(renderer);
}

} // namespace scrim::wlr
