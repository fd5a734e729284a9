#include "compositor/gpu/plain_drawing.hpp"

#include "filters/gl/triangles.hpp"

namespace scrim {
namespace {

Region drawn_part(const gl::Framebuffer& target, const PlainDraw& how) {
    return how.clip & rounded(how.placement(Rect{0, 0, 1, 1})) & Box::of(target.size());
}

void draw(gl::Device& device, const gl::Framebuffer& target, const PlainDraw& how,
          std::vector<Step> steps, const std::vector<gl::BoundTexture>& textures) {
    const Draw draw{std::make_shared<const Paint>(std::move(steps), Paint::Options{}),
                    drawn_part(target, how)};
    target.bind();
    how.blend ? glEnable(GL_BLEND) : glDisable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    device.program(*draw.paint).use(*draw.paint, textures, target.to_clip());
    gl::Triangles().draw(draw);
}

} // namespace

void draw_plain(gl::Device& device, const gl::Framebuffer& target, const PlainDraw& how,
                const ClientTexture& texture, const Rect& crop, float opacity) {
    if (rounded(how.placement(Rect{0, 0, 1, 1})).empty() || crop.width <= 0 || crop.height <= 0) {
        return;
    }
    const Affine map =
        how.placement.inverse().then(Affine::normalising(crop).inverse()).then(texture.row_order());
    const Input input{.kind = Input::Kind::Layer,
                      .domain = Box::of(texture.size),
                      .channels = texture.channels,
                      .yuv = texture.yuv,
                      .encoding = {usual_matrix(texture.size)},
                      .ignores_alpha = !has_alpha(texture.format),
                      .sampling = {.map = map, .linear = !map.keeps_pixels()}};
    draw(device, target, how, {sampled(input), fade(opacity)},
         {{texture.handle->get(), Box::of(texture.size)}});
}

void draw_plain(gl::Device& device, const gl::Framebuffer& target, const PlainDraw& how,
                const std::array<float, 4>& colour) {
    if (!how.blend && drawn_part(target, how).contains(Box::of(target.size()))) {
        target.fill(colour);
        return;
    }
    Step step = solid({});
    step.uniforms.front().values.assign(colour.begin(), colour.end());
    draw(device, target, how, {step}, {});
}

} // namespace scrim
