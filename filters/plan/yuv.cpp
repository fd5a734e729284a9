#include "filters/plan/yuv.hpp"

#include <cmath>

namespace scrim {
namespace {

/// The shares of red and blue in luma.
std::pair<double, double> luma_shares(YuvMatrix matrix) {
    switch (matrix) {
    case YuvMatrix::Bt709:
        return {0.2126, 0.0722};
    case YuvMatrix::Bt2020:
        return {0.2627, 0.0593};
    case YuvMatrix::Bt601:
        break;
    }
    return {0.299, 0.114};
}

} // namespace

YuvMatrix usual_matrix(Size size) {
    return size.width > 1024 || size.height > 576 ? YuvMatrix::Bt709 : YuvMatrix::Bt601;
}

double YuvPlanes::bytes_per_pixel() const {
    return (bits > 8 ? 2 : 1) * (1 + 2.0 / (subsampling.width * subsampling.height));
}

Affine YuvPlanes::chroma_map(Point siting) const {
    const Point first{0.5 + siting.x * (subsampling.width - 1),
                      0.5 + siting.y * (subsampling.height - 1)};
    return Affine::shift(-first.x, -first.y)
        .then(Affine::scaling(1.0 / subsampling.width, 1.0 / subsampling.height))
        .then(Affine::shift(0.5, 0.5));
}

Size subsampled(Size size, Size subsampling) {
    return {(size.width + subsampling.width - 1) / subsampling.width,
            (size.height + subsampling.height - 1) / subsampling.height};
}

YuvToRgb conversion_of(const YuvEncoding& encoding, int bits) {
    const auto [red, blue] = luma_shares(encoding.matrix);
    const double green = 1 - red - blue;
    const bool limited = encoding.range == YuvRange::Limited;
    const double full_span = 256 - std::exp2(8 - bits);
    const double luma_gain = 255 / (limited ? 219 : full_span);
    const double chroma_gain = 255 / (limited ? 224 : full_span);
    const double to_red = 2 * (1 - red) * chroma_gain;
    const double to_blue = 2 * (1 - blue) * chroma_gain;

    YuvToRgb conversion{.from_y = luma_gain,
                        .from_cb = {0, -to_blue * blue / green, to_blue},
                        .from_cr = {to_red, -to_red * red / green, 0}};
    for (std::size_t i = 0; i < conversion.offset.size(); ++i) {
        conversion.offset[i] = -((limited ? 16 : 0) * luma_gain +
                                 128 * (conversion.from_cb[i] + conversion.from_cr[i])) /
                               255;
    }
    return conversion;
}

} // namespace scrim
