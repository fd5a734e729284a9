#pragma once

#include "filters/gl/texture.hpp"
#include "filters/plan/affine.hpp"

#include <span>

namespace scrim::gl {

/// Something to draw into, with its top row first. Constructors throw Error.
class Framebuffer {
public:
    /// With a texture of its own.
    explicit Framebuffer(Size size, TextureFormat format = {});
    /// Around a renderbuffer, such as one made from a dma-buf.
    Framebuffer(Size size, RenderbufferHandle colour);
    /// Around someone else's texture, which must outlive it.
    Framebuffer(Size size, GLuint texture);

    Size size() const { return size_; }
    GLuint texture() const { return texture_.get(); }
    /// Binds it and sets the viewport.
    void bind() const;
    /// From its pixels to clip space.
    Affine to_clip() const { return {2.0 / size_.width, 0, -1, 0, 2.0 / size_.height, -1}; }

    /// Makes all of it one premultiplied colour. That needs no program, and next to no time on a
    /// tile GPU. It leaves the buffer bound and the scissor test off.
    void fill(std::span<const float, 4> colour) const;

    bool has_stencil() const { return static_cast<bool>(stencil_); }
    /// Attaches or frees the stencil buffer. Throws Error.
    void set_stencil(bool wanted);

    /// Reads `box` as RGBA or BGRA into rows `stride` bytes apart, starting at `first`.
    void read(const Capabilities& capabilities, const Box& box, bool bgra, std::uint8_t* first,
              std::size_t stride) const;
    Picture picture() const;

private:
    void attach(GLuint texture);
    void require_complete() const;

    Size size_;
    TextureHandle texture_;
    RenderbufferHandle colour_;
    RenderbufferHandle stencil_;
    FramebufferHandle framebuffer_ = FramebufferHandle::make();
};

} // namespace scrim::gl
