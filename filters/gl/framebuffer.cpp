#include "filters/gl/framebuffer.hpp"

#include "filters/base/error.hpp"

#include <fmt/format.h>

#include <cstring>

namespace scrim::gl {

Framebuffer::Framebuffer(Size size, TextureFormat format)
    : size_(size), texture_(allocate_texture(size, format)) {
    attach(texture_.get());
}

Framebuffer::Framebuffer(Size size, GLuint texture) : size_(size) {
    attach(texture);
}

Framebuffer::Framebuffer(Size size, RenderbufferHandle colour)
    : size_(size), colour_(std::move(colour)) {
    bind();
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, colour_.get());
    require_complete();
}

void Framebuffer::attach(GLuint texture) {
    bind();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    require_complete();
}

void Framebuffer::require_complete() const {
    if (const GLenum status = glCheckFramebufferStatus(GL_FRAMEBUFFER);
        status != GL_FRAMEBUFFER_COMPLETE) {
        throw Error(ErrorKind::Failed,
                    fmt::format("the GPU cannot draw into a {}x{} buffer{} (status {:#x})",
                                size_.width, size_.height,
                                has_stencil() ? " with an 8-bit stencil" : "", status));
    }
}

void Framebuffer::bind() const {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.get());
    glViewport(0, 0, size_.width, size_.height);
}

void Framebuffer::fill(std::span<const float, 4> colour) const {
    bind();
    glDisable(GL_SCISSOR_TEST);
    glClearColor(colour[0], colour[1], colour[2], colour[3]);
    glClear(GL_COLOR_BUFFER_BIT);
    glClearColor(0, 0, 0, 0);
}

void Framebuffer::set_stencil(bool wanted) {
    if (wanted == has_stencil()) {
        return;
    }
    bind();
    stencil_ = wanted ? RenderbufferHandle::make() : RenderbufferHandle();
    if (wanted) {
        glBindRenderbuffer(GL_RENDERBUFFER, stencil_.get());
        glRenderbufferStorage(GL_RENDERBUFFER, GL_STENCIL_INDEX8, size_.width, size_.height);
    }
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER,
                              stencil_.get());
    try {
        require_complete();
    } catch (const Error&) {
        set_stencil(false);
        throw;
    }
}

void Framebuffer::read(const Capabilities& capabilities, const Box& box, bool bgra,
                       std::uint8_t* first, std::size_t stride) const {
    bind();
    const std::size_t row_bytes = static_cast<std::size_t>(box.width) * 4;
    // ES 2.0 packs rows tightly.
    std::vector<std::uint8_t> packed(stride == row_bytes ? 0 : row_bytes * box.height);
    std::uint8_t* pixels = packed.empty() ? first : packed.data();
    const bool native = bgra && capabilities.read_bgra;
    glReadPixels(box.x, box.y, box.width, box.height, native ? GL_BGRA_EXT : GL_RGBA,
                 GL_UNSIGNED_BYTE, pixels);
    if (bgra && !native) {
        for (std::size_t at = 0; at < row_bytes * box.height; at += 4) {
            std::swap(pixels[at], pixels[at + 2]);
        }
    }
    for (int y = 0; y < box.height && !packed.empty(); ++y) {
        std::memcpy(first + y * stride, &packed[y * row_bytes], row_bytes);
    }
}

Picture Framebuffer::picture() const {
    Picture result = Picture::blank(size_);
    read({}, Box::of(size_), false, result.rgba.data(), static_cast<std::size_t>(size_.width) * 4);
    return result;
}

} // namespace scrim::gl
