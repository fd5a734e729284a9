#include "demo/art/nv12.hpp"

#include <array>

namespace scrim::demo {
namespace {

constexpr float red_share = 0.2126F;
constexpr float blue_share = 0.0722F;
constexpr float luma_range = 219.0F / 255;
constexpr float chroma_range = 224.0F / 255;

struct Levels {
    float r = 0;
    float g = 0;
    float b = 0;

    void add(std::uint32_t pixel, float weight) {
        r += weight * float(pixel >> 16 & 255);
        g += weight * float(pixel >> 8 & 255);
        b += weight * float(pixel & 255);
    }
    float luma() const { return red_share * r + (1 - red_share - blue_share) * g + blue_share * b; }
};

/// `level` is never negative.
unsigned char nearest_byte(float level) {
    return static_cast<unsigned char>((int(2 * level) + 1) / 2);
}

} // namespace

void write_nv12(cairo_surface_t* image, unsigned char* frame) {
    const int width = cairo_image_surface_get_width(image);
    const int height = cairo_image_surface_get_height(image);
    const auto row = [&](int y) {
        return reinterpret_cast<const std::uint32_t*>(cairo_image_surface_get_data(image) +
                                                      y * cairo_image_surface_get_stride(image));
    };
    for (int y = 0; y < height; ++y) {
        const std::uint32_t* pixels = row(y);
        for (int x = 0; x < width; ++x) {
            Levels levels;
            levels.add(pixels[x], 1);
            *frame++ = nearest_byte(16 + luma_range * levels.luma());
        }
    }
    // Video's chroma lies on the even columns, and between two rows.
    for (int y = 0; y < height; y += 2) {
        const std::array rows{row(y), row(y + 1)};
        for (int x = 0; x < width; x += 2) {
            Levels levels;
            for (const std::uint32_t* pixels : rows) {
                levels.add(pixels[std::max(x - 1, 0)], 0.125F);
                levels.add(pixels[x], 0.25F);
                levels.add(pixels[x + 1], 0.125F);
            }
            const float luma = levels.luma();
            *frame++ = nearest_byte(128 + chroma_range * (levels.b - luma) / (2 - 2 * blue_share));
            *frame++ = nearest_byte(128 + chroma_range * (levels.r - luma) / (2 - 2 * red_share));
        }
    }
}

} // namespace scrim::demo
