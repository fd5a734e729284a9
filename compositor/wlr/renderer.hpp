#pragma once

#include "compositor/gpu/gpu.hpp"

namespace scrim::wlr {

using RendererPtr = Owned<wlr_renderer, wlr_renderer_destroy>;

/// The GPU as wlroots wants to see it. `gpu` must outlive it.
RendererPtr make_renderer(Gpu& gpu);

/// Null if the surface has no buffer.
const ClientTexture* texture_of(wlr_surface& surface);

struct ShownCursor {
    const ClientTexture* texture;
    Box box; ///< In the output's pixels, upright.
};

/// Unset if none is on the output.
std::optional<ShownCursor> cursor_on(const wlr_output& output);

} // namespace scrim::wlr
