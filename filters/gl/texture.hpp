#pragma once

#include "filters/base/picture.hpp"
#include "filters/gl/capabilities.hpp"

namespace scrim::gl {

/// A new texture name, bound to `target`, whose edges repeat.
TextureHandle bound_texture(GLenum target);

/// Throws Error if the GPU has no room, or no texture so large.
TextureHandle allocate_texture(Size size, TextureFormat format = {}, const void* pixels = nullptr);
TextureHandle upload_picture(const Picture& picture);

/// For chroma, whose errors the conversion doubles. It must not be read a texel past its edge.
void filter_finely(const Capabilities& capabilities, GLuint texture);

/// Pixels in memory. Their channel order is for whoever samples them to sort out.
struct PixelRows {
    const std::uint8_t* first = nullptr; ///< The picture's top left pixel.
    std::size_t stride = 0;              ///< In bytes.
};

/// Copies `box` of `rows` to the same place in the texture.
void update_texture(const Capabilities& capabilities, GLuint texture, const Box& box,
                    PixelRows rows, TextureFormat format = {});

} // namespace scrim::gl
