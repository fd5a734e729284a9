#include "compositor/wlr/passes/render_pass.hpp"

#include "compositor/gpu/buffer_access.hpp"
#include "compositor/gpu/plain_drawing.hpp"
#include "compositor/wlr/renderer_parts.hpp"

#include <algorithm>

namespace scrim::wlr {
namespace {

struct Pass : wlr_render_pass {
    Gpu& gpu;
    std::shared_ptr<gl::Framebuffer> target;
    BufferLock memory;              ///< What `target` stands in for, if it is to be read back.
    bool filled_by_wlroots = false; ///< A frame of ours has a fence instead.
    bool is_blank = false;          ///< The last thing drawn has cleared all of it.
    bool ok = true;

    void attempt(const std::function<void()>& work) {
        is_blank = false;
        ok = succeeds(work) && ok;
    }
};

void blank(wlr_buffer& buffer) {
    const BufferAccess memory(buffer, WLR_BUFFER_DATA_PTR_ACCESS_WRITE);
    std::fill_n(memory.pixels, memory.stride * buffer.height, 0);
}

PlainDraw how_to_draw(const wlr_box& box, const pixman_region32_t* clip,
                      wlr_render_blend_mode blending) {
    return {Affine::scaling(box.width, box.height).then(Affine::shift(box.x, box.y)),
            clip != nullptr ? Region(clip) : Region(everywhere),
            blending == WLR_RENDER_BLEND_MODE_PREMULTIPLIED};
}

void add_texture(wlr_render_pass* pass, const wlr_render_texture_options* options) {
    auto& self = *static_cast<Pass*>(pass);
    wlr_box box{};
    wlr_fbox crop{};
    wlr_render_texture_options_get_dst_box(options, &box);
    wlr_render_texture_options_get_src_box(options, &crop);
    self.attempt([&] {
        const Texture& texture = ours(options->texture);
        if (texture.stand_in) {
            throw Error(ErrorKind::Failed, "an output in shared memory can be read, but not drawn");
        }
        PlainDraw how = how_to_draw(box, options->clip, options->blend_mode);
        how.placement = Affine::into_buffer(static_cast<Transform>(options->transform), {1, 1})
                            .then(how.placement);
        draw_plain(self.gpu.device(), *self.target, how, texture.held,
                   {crop.x, crop.y, crop.width, crop.height},
                   wlr_render_texture_options_get_alpha(options));
    });
}

void add_rect(wlr_render_pass* pass, const wlr_render_rect_options* options) {
    auto& self = *static_cast<Pass*>(pass);
    const Size size = self.target->size();
    const wlr_box box =
        wlr_box_empty(&options->box) ? wlr_box{0, 0, size.width, size.height} : options->box;
    const wlr_render_color& colour = options->color;
    self.attempt([&] {
        draw_plain(self.gpu.device(), *self.target,
                   how_to_draw(box, options->clip, options->blend_mode),
                   {colour.r, colour.g, colour.b, colour.a});
    });
    self.is_blank = wlr_box_empty(&options->box) && options->clip == nullptr &&
                    options->blend_mode == WLR_RENDER_BLEND_MODE_NONE &&
                    std::max({colour.r, colour.g, colour.b, colour.a}) == 0;
}

bool submit(wlr_render_pass* pass) {
    const std::unique_ptr<Pass> self(static_cast<Pass*>(pass));
    if (self->memory && self->is_blank) {
        // wlroots does this for each new mode, and reading it back would wait for a busy GPU.
        self->attempt([&] { blank(*self->memory); });
    } else if (self->memory) {
        self->attempt([&] { self->gpu.read_back({self->target}, *self->memory, everywhere); });
    }
    if (self->filled_by_wlroots) {
        self->gpu.finish();
    }
    return self->ok;
}

constexpr wlr_render_pass_impl pass_table{
    .submit = submit,
    .add_texture = add_texture,
    .add_rect = add_rect,
};

} // namespace

wlr_render_pass* begin_pass_over(Gpu& gpu, std::shared_ptr<gl::Framebuffer> frame) {
    auto* pass = new Pass{{}, gpu, std::move(frame)};
    wlr_render_pass_init(pass, &pass_table);
    return pass;
}

wlr_render_pass* begin_pass(Gpu& gpu, wlr_buffer& buffer) {
    wlr_render_pass* pass = nullptr;
    contained([&] {
        // Even the test of a mode blanks one of the output's buffers.
        if (BufferTarget* drawn = gpu.existing_target(buffer)) {
            drawn->stale = everywhere;
        }
        if (gpu.dmabuf() != nullptr) {
            pass = begin_pass_over(gpu, gpu.target_of(buffer)->framebuffer);
            static_cast<Pass*>(pass)->filled_by_wlroots = true;
            return;
        }
        // Not the buffer's stand-in, which it shares with the output's other buffers.
        pass = begin_pass_over(
            gpu, std::make_shared<gl::Framebuffer>(Size{buffer.width, buffer.height}));
        static_cast<Pass*>(pass)->memory.reset(wlr_buffer_lock(&buffer));
    });
    return pass;
}

} // namespace scrim::wlr
