#include "filters/effects/gaussian.hpp"

#include "filters/effects/taps.hpp"

#include <cmath>

namespace scrim {
namespace {

int grid_factor(const FilterContext& context, const GaussianOptions& options) {
    // Below this, reducing and enlarging alone would blur more than was asked.
    constexpr double fewest_possible = 0.7;
    const double cells =
        std::max(fewest_possible, options.fewest_cells / std::exp2(context.scene.coarseness));
    int factor = 1;
    while (options.sigma >= cells * 2 * factor) {
        factor *= 2;
    }
    return factor;
}

} // namespace

Image gaussian(const FilterContext& context, const Image& image, const GaussianOptions& options) {
    Graph& graph = context.graph;
    const int factor = grid_factor(context, options);
    Reduced small = reduced(graph, image, factor, options.precision, options.each_pixel);

    const auto sigma_left = [&](double done) {
        const double variance = options.sigma * options.sigma - done - enlargement_variance(factor);
        return std::sqrt(std::max(variance, 0.0)) / factor;
    };
    const Point left{sigma_left(small.variance.x), sigma_left(small.variance.y)};
    // At full size the last pass may be what is shown, and no later step can join a footprint.
    const bool as_footprints = factor > 1 && graph.options().footprints;
    std::vector<Resampling> passes = options.kernel(left, as_footprints);
    for (Resampling& pass : passes) {
        pass.form = as_footprints ? Resampling::Form::Footprint : Resampling::Form::Varyings;
    }
    const Image blurred = through_passes(graph, small.image, passes, options.precision);
    const bool shown_as_it_is =
        factor == 1 && !context.is_covered_later && options.shift == Point{};
    return shown_as_it_is ? blurred
                          : enlarged(graph, blurred, factor, options.precision, options.shift);
}

} // namespace scrim
