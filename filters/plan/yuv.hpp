#pragma once

#include "filters/plan/affine.hpp"

#include <array>

namespace scrim {

enum class YuvMatrix { Bt601, Bt709, Bt2020 };
enum class YuvRange { Limited, Full };

/// What a YUV picture's numbers mean.
struct YuvEncoding {
    YuvMatrix matrix = YuvMatrix::Bt601;
    YuvRange range = YuvRange::Limited;
    /// Where a chroma sample lies among the pixels that share it: 0 on the first, 1 on the last.
    /// MPEG-2 and all later video have it on the left, and halfway down.
    Point siting{0, 0.5};
    bool operator==(const YuvEncoding&) const = default;
};

/// What players take video of this size to be, when it does not say.
YuvMatrix usual_matrix(Size size);

/// Times a texel, these give one of Y, Cb and Cr, on the scale on which an 8-bit 255 is 1.
using ChannelWeights = std::array<float, 4>;

/// The rest of a YUV picture whose luma is a layer's texture.
struct YuvPlanes {
    std::uint32_t cb_texture = 0;
    std::uint32_t cr_texture = 0; ///< 0 if Cr is in `cb_texture` too.
    Size subsampling{2, 2};
    int bits = 8;
    ChannelWeights y{};
    ChannelWeights cb{};
    ChannelWeights cr{};
    bool operator==(const YuvPlanes&) const = default;

    int textures() const { return cr_texture != 0 ? 2 : 1; }
    double bytes_per_pixel() const;
    /// From the luma's texels to the chroma's.
    Affine chroma_map(Point siting) const;
};

/// A plane's size, in a picture of `size`.
Size subsampled(Size size, Size subsampling);

/// RGB is `offset`, plus each sample times its column.
struct YuvToRgb {
    double from_y = 1; ///< The same for red, green and blue.
    std::array<double, 3> from_cb{};
    std::array<double, 3> from_cr{};
    std::array<double, 3> offset{};
};

YuvToRgb conversion_of(const YuvEncoding& encoding, int bits);

} // namespace scrim
