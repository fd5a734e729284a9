#include "filters/effects/dither.hpp"

#include <cmath>

namespace scrim {
namespace {

/// Bayer's ordered pattern, in which each of 64 levels comes once.
AssetPtr dither_pattern() {
    constexpr int side = 8;
    Asset pattern{.name = "dither", .id = 1, .picture = Picture::blank({side, side})};
    for (unsigned y = 0; y < side; ++y) {
        for (unsigned x = 0; x < side; ++x) {
            unsigned rank = 0;
            for (unsigned bit = 0; bit < 3; ++bit) {
                rank = rank << 2U | ((x ^ y) >> bit & 1U) << 1U | (y >> bit & 1U);
            }
            pattern.picture.at(static_cast<int>(x), static_cast<int>(y))[0] = 4 * rank + 2;
        }
    }
    return std::make_shared<const Asset>(std::move(pattern));
}

Input pattern_input() {
    static const AssetPtr pattern = dither_pattern();
    Input input = Input::of_asset(pattern);
    input.tiling = Input::Tiling::Repeated;
    input.sampling = {};
    return input;
}

} // namespace

Step dither(double levels) {
    return {.code = StepCode::Dither,
            .role = Step::Role::Premultiplied,
            .inputs = {pattern_input()},
            .uniforms = {uniform("height", {levels / 255})}};
}

Step dither_to(ColourDepth depth) {
    const auto steps = [](int bits) { return std::exp2(bits) - 1; };
    return {
        .code = StepCode::Quantise,
        .role = Step::Role::Premultiplied,
        .inputs = {pattern_input()},
        .uniforms = {uniform("steps", {steps(depth.red), steps(depth.green), steps(depth.blue)})}};
}

} // namespace scrim
