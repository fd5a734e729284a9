#pragma once

#include "filters/gl/handle.hpp"

#include <optional>
#include <string>

namespace scrim::gl {

/// The arguments of glTexImage2D for one kind of texture.
struct TextureFormat {
    GLint internal = GL_RGBA;
    GLenum type = GL_UNSIGNED_BYTE;
    GLenum channels = GL_RGBA;
    int texel_bytes = 4; ///< In memory that is uploaded.
};

/// What the current context offers beyond plain OpenGL ES 2.0.
struct Capabilities {
    std::string renderer;
    std::string version;
    int largest_texture = 0;
    bool is_software = false;
    bool has_fine_fragments = false; ///< Fragment maths can be finer than FP16.
    bool unpack_subimage = false;
    bool read_bgra = false;
    bool ten_bit_textures = false;
    bool framebuffer_fetch = false;
    bool external_images = false;
    bool program_binaries = false;
    PFNGLDISCARDFRAMEBUFFEREXTPROC discard = nullptr;
    bool many_reads = false; ///< It has the precision and the uniforms to draw a `Footprint`.
    bool loads_discarded_tiles = false; ///< Only a clear spares it reading a buffer's old pixels.
    std::optional<TextureFormat> half_float; ///< Can be drawn to and filtered.

    /// With `baseline`, every optional extension is passed over.
    static Capabilities probe(bool baseline);
    /// One line for the log.
    std::string summary() const;
};

/// A 32-bit float format that can be drawn to, whatever extension it takes.
std::optional<TextureFormat> full_float_format();

} // namespace scrim::gl
