#include "filters/gl/texture.hpp"

#include "filters/base/error.hpp"

#include <fmt/format.h>

#include <cstring>

namespace scrim::gl {

TextureHandle bound_texture(GLenum target) {
    TextureHandle texture = TextureHandle::make();
    glBindTexture(target, texture.get());
    glTexParameteri(target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    return texture;
}

TextureHandle allocate_texture(Size size, TextureFormat format, const void* pixels) {
    GLint largest = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
    if (size.width > largest || size.height > largest) {
        throw Error(ErrorKind::LimitExceeded,
                    fmt::format("a texture of {}x{} is over the GPU's limit of {} a side",
                                size.width, size.height, largest));
    }
    TextureHandle texture = bound_texture(GL_TEXTURE_2D);
    glGetError();
    glTexImage2D(GL_TEXTURE_2D, 0, format.internal, size.width, size.height, 0, format.channels,
                 format.type, pixels);
    if (const GLenum error = glGetError(); error != GL_NO_ERROR) {
        throw Error(ErrorKind::Failed,
                    fmt::format("the GPU would not allocate a texture of {}x{} (GL error {:#x})",
                                size.width, size.height, error));
    }
    return texture;
}

TextureHandle upload_picture(const Picture& picture) {
    return allocate_texture(picture.size(), {}, picture.rgba.data());
}

/// llvmpipe rounds what it filters to 8 bits, but not in a texture whose edges are mirrored.
void filter_finely(const Capabilities& capabilities, GLuint texture) {
    if (capabilities.is_software) {
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_MIRRORED_REPEAT);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_MIRRORED_REPEAT);
    }
}

void update_texture(const Capabilities& capabilities, GLuint texture, const Box& box,
                    PixelRows rows, TextureFormat format) {
    constexpr GLint usual_alignment = 4;
    const std::size_t texel = format.texel_bytes;
    const std::size_t row_bytes = box.width * texel;
    const std::uint8_t* corner = rows.first + box.y * rows.stride + box.x * texel;
    const auto upload = [&](const std::uint8_t* pixels) {
        glPixelStorei(GL_UNPACK_ALIGNMENT, format.texel_bytes);
        glTexSubImage2D(GL_TEXTURE_2D, 0, box.x, box.y, box.width, box.height, format.channels,
                        format.type, pixels);
        glPixelStorei(GL_UNPACK_ALIGNMENT, usual_alignment);
    };
    glBindTexture(GL_TEXTURE_2D, texture);
    if (rows.stride == row_bytes) {
        upload(corner);
    } else if (capabilities.unpack_subimage && rows.stride % texel == 0) {
        glPixelStorei(GL_UNPACK_ROW_LENGTH_EXT, static_cast<GLint>(rows.stride / texel));
        upload(corner);
        glPixelStorei(GL_UNPACK_ROW_LENGTH_EXT, 0);
    } else {
        std::vector<std::uint8_t> packed(row_bytes * box.height);
        for (int y = 0; y < box.height; ++y) {
            std::memcpy(&packed[y * row_bytes], corner + y * rows.stride, row_bytes);
        }
        upload(packed.data());
    }
}

} // namespace scrim::gl
