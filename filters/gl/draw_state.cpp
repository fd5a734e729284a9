#include "filters/gl/draw_state.hpp"

#include "filters/base/hash.hpp"
#include "filters/gl/executor.hpp"

#include <bit>

namespace scrim::gl {
namespace {

/// A paint names a client's chroma textures itself, and those may be in use or gone.
Paint with_chroma(const Paint& paint, GLuint texture) {
    std::vector<Step> steps = paint.steps();
    for (Step& step : steps) {
        for (Input& input : step.inputs) {
            if (input.yuv) {
                input.yuv->cb_texture = texture;
                input.yuv->cr_texture = input.yuv->cr_texture != 0 ? texture : 0;
            }
        }
    }
    return {std::move(steps), paint.options()};
}

} // namespace

DrawState::DrawState(const Plan& plan, const Pass& pass, const Draw& draw, bool by_size)
    : draw_(draw), target_(plan.textures[pass.target].precision),
      key_(key_of(plan, pass, draw, by_size)) {
    draw.paint->for_each_input(
        [&](const Input& input) { inputs_.push_back(small_likeness(plan, input)); });
}

DrawState::Texture DrawState::small_likeness(const Plan& plan, const Input& input) {
    const auto side = [](int length) {
        return std::has_single_bit(static_cast<unsigned>(length)) ? 4 : 3;
    };
    const bool is_node = input.kind == Input::Kind::Node;
    const Box& extent = is_node ? plan.textures[input.node].extent : input.domain;
    return {{side(extent.width), side(extent.height)},
            is_node ? plan.textures[input.node].precision : Precision::Byte};
}

std::uint64_t DrawState::key_of(const Plan& plan, const Pass& pass, const Draw& draw,
                                bool by_size) {
    const bool blends = !draw.hides() && draw.blend != Blend::InPlace;
    Hash hash;
    hash.add_all(draw.paint->program(), blends ? draw.blend : Blend::Replace,
                 draw.overlapping.empty(), plan.textures[pass.target].precision);
    draw.paint->for_each_input([&](const Input& input) {
        const Texture texture = small_likeness(plan, input);
        hash.add_all(input.is_filtered(), input.tiling, texture.precision);
        if (by_size) {
            hash.add_all(texture.size.width, texture.size.height);
        }
    });
    return hash.value();
}

void DrawState::draw_once(const Device& device, const Program& program) const {
    const Box speck{0, 0, 2, 2};
    std::vector<TextureHandle> textures;
    std::vector<BoundTexture> bound;
    paint().for_each_input([&](const Input& input) {
        const Texture& texture = inputs_[textures.size()];
        textures.push_back(
            input.channels == Channels::External
                ? bound_texture(GL_TEXTURE_EXTERNAL_OES)
                : allocate_texture(texture.size, device.format_of(texture.precision)));
        bound.push_back({textures.back().get(), Box::of(texture.size)});
    });
    const TextureHandle chroma = allocate_texture({3, 3});
    const Paint own = with_chroma(paint(), chroma.get());
    Framebuffer target({3, 3}, device.format_of(target_));
    target.set_stencil(draw_.needs_stencil());

    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glDisable(GL_DITHER);
    glEnable(GL_SCISSOR_TEST);
    glScissor(speck.x, speck.y, speck.width, speck.height);
    if (draw_.needs_stencil()) {
        // Within a scissor, a driver may clear with a program of its own.
        glClear(GL_STENCIL_BUFFER_BIT);
    }
    set_blend(draw_);
    program.use(own, bound, target.to_clip());
    Triangles().draw(
        {draw_.paint, speck, draw_.blend, std::vector(draw_.overlapping.empty() ? 0 : 1, speck)});
    glDisable(GL_SCISSOR_TEST);
    glUseProgram(0);
    glFlush();
}

void warm_up(Device& device, const DrawState& state) {
    try {
        state.paint().for_each_input([&](const Input& input) {
            if (input.kind == Input::Kind::Asset) {
                device.texture(input.asset);
            }
        });
        if (!device.has_drawn(state.paint(), state.key())) {
            state.draw_once(device, device.program_to_draw(state.paint()));
            device.note_drawn(state.paint(), state.key());
        }
    } catch (const Error&) {
        return;
    }
}

} // namespace scrim::gl
