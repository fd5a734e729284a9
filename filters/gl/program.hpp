#pragma once

#include "filters/gl/handle.hpp"
#include "filters/gl/program_source.hpp"

namespace scrim::gl {

constexpr GLuint corner_attribute = 0;
constexpr GLuint image_attribute = 1;

/// Compiles and links. Throws Error; a fault in one of `paint`'s filters has its file and line.
ProgramHandle link_program(const ProgramSource& source, const Paint& paint);

/// Where a texture lies: `extent` is what it holds of its input's pixels.
struct BoundTexture {
    GLuint name = 0;
    Box extent;
};

/// A linked program, and how to hand it a paint's arguments.
class Program {
public:
    /// For all paints with the same `Paint::program()` as this one.
    Program(ProgramHandle handle, const Paint& paint);

    /// `textures` has one for each input, in order. `to_clip` starts from the target's pixels.
    void use(const Paint& paint, const std::vector<BoundTexture>& textures,
             const Affine& to_clip) const;

private:
    ProgramHandle handle_;
    GLint clip_matrix_;
    GLint clip_offset_;
    GLint matrices_;
    GLint offsets_;
    GLint samples_;
    GLint shares_;
    GLint mirror_;
    std::vector<GLint> uniforms_; ///< Of every step, in order.
    std::vector<GLint> texels_;   ///< Of every input, in order.
};

} // namespace scrim::gl
