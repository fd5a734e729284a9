#include "filters/gl/yuv_arguments.hpp"

#include <cmath>

namespace scrim::gl {
namespace {

Affine chroma_normalising(const Input& input) {
    return Affine::normalising(
        rect_of(Box::of(subsampled(input.domain.size(), input.yuv->subsampling))));
}

/// The centres of the outermost chroma texels that belong to what is shown.
Uniform chroma_limits(const Input& input) {
    const Rect shown = input.crop.value_or(rect_of(input.domain));
    const Size block = input.yuv->subsampling;
    const Point first = chroma_normalising(input)(
        Point{std::floor(shown.x / block.width) + 0.5, std::floor(shown.y / block.height) + 0.5});
    const Point last =
        chroma_normalising(input)(Point{std::ceil((shown.x + shown.width) / block.width) - 0.5,
                                        std::ceil((shown.y + shown.height) / block.height) - 0.5});
    return uniform("scrim_chroma_limits", {first.x, first.y, last.x, last.y});
}

} // namespace

Affine to_chroma_coordinates(const Input& input) {
    return input.yuv->chroma_map(input.encoding.siting).then(chroma_normalising(input));
}

std::vector<Uniform> yuv_uniforms(const Input& input) {
    const YuvPlanes& planes = *input.yuv;
    const YuvToRgb conversion = conversion_of(input.encoding, planes.bits);

    Uniform weights{"scrim_sample_weights", 4};
    for (const float weight : planes.y) {
        weights.values.push_back(static_cast<float>(weight * conversion.from_y));
    }
    for (const ChannelWeights& chroma : {planes.cb, planes.cr}) {
        weights.values.insert(weights.values.end(), chroma.begin(), chroma.end());
    }
    Uniform to_rgb{"scrim_to_rgb", 3};
    for (const auto& column : {conversion.offset, conversion.from_cb, conversion.from_cr}) {
        to_rgb.values.insert(to_rgb.values.end(), column.begin(), column.end());
    }
    const Rect luma = rect_of(input.domain);
    const Affine map = Affine::normalising(luma).inverse().then(to_chroma_coordinates(input));
    return {std::move(weights), std::move(to_rgb),
            uniform("scrim_luma_size", {luma.width, luma.height, 1 / luma.width, 1 / luma.height}),
            uniform("scrim_to_chroma", {map.xx, map.yy, map.x0, map.y0}), chroma_limits(input)};
}

} // namespace scrim::gl
