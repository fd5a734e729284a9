#pragma once

#include "compositor/base/wlroots.hpp"
#include "compositor/gpu/pixel_formats.hpp"

namespace scrim {

/// The DRM format in which a view's bytes are the channels of a texel, in order.
std::uint32_t fourcc_of_view(const PlaneView& view);

/// One view of a YUV dma-buf, as a dma-buf of its own. It shares the descriptor.
wlr_dmabuf_attributes view_of(const wlr_dmabuf_attributes& dmabuf, const PlaneView& view);

/// Throws Error if a linear buffer's rows overlap or run out of its memory. wlroots checks only the
/// first plane's size, and not every driver checks the rest.
void require_possible_layout(const wlr_dmabuf_attributes& dmabuf);

} // namespace scrim
