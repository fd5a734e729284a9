#include "filters/effects/gaussian.hpp"

#include "filters/effects/taps.hpp"

#include <cmath>

namespace scrim {
namespace {

/// Eight bilinear reads cover the centre and seven texels to each side.
constexpr int radius = 7;
/// A wider Gaussian does not fit in that, and takes more rounds.
constexpr double widest_round = 2.6;

using HalfKernel = std::array<double, radius + 1>;

HalfKernel bell(double width) {
    HalfKernel weights{};
    double total = 0;
    for (int i = 0; i <= radius && i <= 3.5 * width + 1; ++i) {
        weights[i] = std::exp(-0.5 * i * i / (width * width));
        total += weights[i] * (i == 0 ? 1 : 2);
    }
    for (double& weight : weights) {
        weight /= total;
    }
    return weights;
}

/// Widens the bell to make up for its lost tails.
HalfKernel bell_with_sigma(double sigma) {
    double width = std::max(sigma, 0.05);
    for (int round = 0; round < 3 && sigma > 1; ++round) {
        const HalfKernel weights = bell(width);
        double variance = 0;
        for (int i = 1; i <= radius; ++i) {
            variance += 2 * weights[i] * i * i;
        }
        width *= sigma / std::sqrt(variance);
    }
    return bell(width);
}

/// Always eight taps, so that one program serves every sigma.
std::vector<Tap> taps_along(Point axis, double sigma) {
    HalfKernel weights = bell_with_sigma(sigma);
    weights[0] /= 2;
    std::vector<Tap> taps;
    for (int i = 0; i < radius; i += 2) {
        const double weight = weights[i] + weights[i + 1];
        // On a step that samplers can represent, so that no pixel rounds it the other way.
        const double offset = weight > 0 ? i + std::round(256 * weights[i + 1] / weight) / 256 : 0;
        taps.push_back({{axis.x * offset, axis.y * offset}, weight});
        taps.push_back({{-axis.x * offset, -axis.y * offset}, weight});
    }
    return taps;
}

} // namespace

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

Image gaussian(const FilterContext& context, const Image& image, const GaussianOptions& options) {
    Graph& graph = context.graph;
    const int factor = grid_factor(context, options);
    Reduced small = reduced(graph, image, factor, options.depth, options.each_pixel);

    const auto sigma_left = [&](double done) {
        const double variance = options.sigma * options.sigma - done - enlargement_variance(factor);
        return std::sqrt(std::max(variance, 0.0)) / factor;
    };
    const Point left{sigma_left(small.variance.x), sigma_left(small.variance.y)};
    const int rounds = std::max(
        1, static_cast<int>(std::ceil(std::pow(std::max(left.x, left.y) / widest_round, 2))));
    const Resampling across =
        tap_pass("blur across", taps_along({1, 0}, left.x / std::sqrt(rounds)));
    const Resampling down = tap_pass("blur down", taps_along({0, 1}, left.y / std::sqrt(rounds)));

    Image blurred = std::move(small.image);
    for (int pass = 0; pass < 2 * rounds; ++pass) {
        if (pass > 0) {
            blurred = stored(graph, blurred, {.depth = options.depth});
        }
        blurred = resampled(graph, blurred, pass < rounds ? across : down);
    }
    return factor == 1 && !context.is_covered_later
               ? blurred
               : enlarged(graph, blurred, factor, options.depth);
}

} // namespace scrim
