#pragma once

#include "compositor/gpu/gpu.hpp"

namespace scrim {

/// What wlroots draws itself, for cursors and screen capture. It is never filtered.
struct PlainDraw {
    Affine placement; ///< From the unit square to the target's pixels.
    Region clip = everywhere;
    bool blend = true;
};

void draw_plain(gl::Device& device, const gl::Framebuffer& target, const PlainDraw& how,
                const ClientTexture& texture, const Rect& crop, float opacity);
/// `colour` is premultiplied.
void draw_plain(gl::Device& device, const gl::Framebuffer& target, const PlainDraw& how,
                const std::array<float, 4>& colour);

} // namespace scrim
