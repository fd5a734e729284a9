#include "filters/effects/dual.hpp"
#include "filters/effects/gaussian.hpp"
#include "filters/effects/registry.hpp"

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

Step dither(double levels) {
    static const AssetPtr pattern = dither_pattern();
    Input input = Input::of_asset(pattern);
    input.tiles = true;
    input.sampling = {};
    return {.code = "dither",
            .role = Step::Role::Premultiplied,
            .inputs = {input},
            .uniforms = {uniform("height", {levels / 255})}};
}

Image blurred(const FilterContext& context, const Image& image, const std::string& method,
              GaussianOptions options) {
    if (method == "dual" && options.sigma >= smallest_dual_sigma) {
        return dual_blur(context.graph, image, options.sigma, options.depth);
    }
    // Kawase's kernel is flat on top until it has had a few passes, which takes a finer grid.
    if (method == "gaussian" || method == "kawase") {
        options.fewest_cells *= 2;
    }
    if (method == "kawase") {
        options.spread = spread_kawase;
    } else if (method == "box") {
        options.spread = spread_box;
    }
    return gaussian(context, image, options);
}

} // namespace

Image build_blur(const FilterContext& context, const Image& image, const Filter& filter) {
    const bool half = filter.keyword("precision") == "high" && context.graph.options().half_float;
    const Image result = blurred(context, image, filter.keyword("method"),
                                 {.sigma = context.pixels(filter.number("sigma")),
                                  .depth = half ? Depth::Half : Depth::Byte});
    const double levels = filter.number("dither");
    return levels > 0 ? with_step(context.graph, result, dither(levels)) : result;
}

} // namespace scrim
