#pragma once

#include "demo/art/canvas.hpp"

namespace scrim::demo {

/// Writes an opaque image with even sides as a decoder would: rows of Y, and then half as many of
/// interleaved U and V, each row as long as the image is wide. It is BT.709, at limited range.
void write_nv12(cairo_surface_t* image, unsigned char* frame);

} // namespace scrim::demo
