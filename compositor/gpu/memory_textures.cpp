#include "compositor/gpu/memory_textures.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

constexpr int alpha_channel = 3;

gl::TextureFormat gl_format_of(const gl::Capabilities& capabilities, const PixelFormat& format,
                               const PlaneView& view) {
    if (format.packing == Packing::Rgb565) {
        return {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, GL_RGB, 2};
    }
    if (format.packing == Packing::Rgb2101010 && capabilities.ten_bit_textures) {
        return {.type = GL_UNSIGNED_INT_2_10_10_10_REV_EXT};
    }
    const GLenum channels = view.texel_bytes == 1   ? GL_LUMINANCE
                            : view.texel_bytes == 2 ? GL_LUMINANCE_ALPHA
                                                    : GL_RGBA;
    return {static_cast<GLint>(channels), GL_UNSIGNED_BYTE, channels, view.texel_bytes};
}

void copy_rounded_to_bytes(GLuint texture, const Box& box, gl::PixelRows rows) {
    std::vector<std::uint8_t> bytes(4 * box.pixels());
    std::uint8_t* to = bytes.data();
    for (int y = box.y; y < box.bottom(); ++y) {
        for (std::ptrdiff_t x = box.x; x < box.right(); ++x) {
            std::uint32_t pixel = 0;
            std::memcpy(&pixel, rows.first + y * rows.stride + 4 * x, sizeof pixel);
            for (const unsigned shift : {0U, 10U, 20U}) {
                *to++ = static_cast<std::uint8_t>((((pixel >> shift) & 0x3ffU) * 255 + 511) / 1023);
            }
            *to++ = static_cast<std::uint8_t>((pixel >> 30U) * 85);
        }
    }
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexSubImage2D(GL_TEXTURE_2D, 0, box.x, box.y, box.width, box.height, GL_RGBA,
                    GL_UNSIGNED_BYTE, bytes.data());
}

} // namespace

ClientTexture textures_for_memory(const gl::Capabilities& capabilities, std::uint32_t format,
                                  Size size) {
    const PixelFormat* known = pixel_format(format);
    if (known == nullptr) {
        throw Error(ErrorKind::InvalidArgument,
                    fmt::format("no buffer may have the format {:#x}", format));
    }
    std::vector<SharedTexture> views;
    for (const PlaneView& view : known->views()) {
        views.push_back(std::make_shared<gl::TextureHandle>(gl::allocate_texture(
            subsampled(size, view.subsampling), gl_format_of(capabilities, *known, view))));
    }
    ClientTexture texture{.handle = views.front(), .size = size, .format = format};
    if (known->is_yuv()) {
        texture.take_planes(capabilities, views, known->yuv_planes(alpha_channel));
    } else if (known->swapped) {
        texture.channels = Channels::Bgra;
    }
    return texture;
}

void copy_from_memory(const gl::Capabilities& capabilities, const ClientTexture& texture,
                      const Box& box, gl::PixelRows rows) {
    const PixelFormat& format = *pixel_format(texture.format);
    if (format.packing == Packing::Rgb2101010 && !capabilities.ten_bit_textures) {
        copy_rounded_to_bytes(texture.handle->get(), box, rows);
        return;
    }
    const std::vector<PlaneView> views = format.views();
    const std::vector<PlanePlace> places =
        format.places_in_memory(texture.size.height, static_cast<std::int64_t>(rows.stride));
    for (std::size_t i = 0; i < views.size(); ++i) {
        const Size block = views[i].subsampling;
        const Size end = subsampled({box.right(), box.bottom()}, block);
        const PlanePlace& place = places.at(views[i].plane);
        gl::update_texture(
            capabilities, (i == 0 ? texture.handle : texture.chroma[i - 1])->get(),
            Box::between(box.x / block.width, box.y / block.height, end.width, end.height),
            {rows.first + place.offset, static_cast<std::size_t>(place.stride)},
            gl_format_of(capabilities, format, views[i]));
    }
}

} // namespace scrim
