#pragma once

#include "compositor/gpu/client_texture.hpp"
#include "compositor/gpu/pixel_formats.hpp"
#include "filters/gl/texture.hpp"

namespace scrim {

/// Textures that can hold a copy of a buffer in shared memory. Throws Error.
ClientTexture textures_for_memory(const gl::Capabilities& capabilities, std::uint32_t format,
                                  Size size);

/// Copies `box` of the buffer, whose first plane is `rows`, with the chroma that it shares.
void copy_from_memory(const gl::Capabilities& capabilities, const ClientTexture& texture,
                      const Box& box, gl::PixelRows rows);

} // namespace scrim
