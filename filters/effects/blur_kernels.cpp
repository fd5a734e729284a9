#include "filters/effects/gaussian.hpp"
#include "filters/effects/taps.hpp"

#include <cmath>

namespace scrim {
namespace {

/// A pass covers `radius` texels to each side, two to a bilinear read.
struct Span {
    int radius;
    double widest_sigma;
};
/// A Gaussian that fits in none takes more rounds. Only a footprint has the choice.
constexpr Span narrow{5, 2};
constexpr Span usual{7, 2.6};
constexpr Span wide{11, 4};

/// From the centre outwards.
using HalfKernel = std::vector<double>;

HalfKernel bell(double width, int radius) {
    HalfKernel weights(radius + 1);
    double total = 0;
    const double reach = radius == narrow.radius ? 3 * width + 0.5 : 3.5 * width + 1;
    for (int i = 0; i <= radius && i <= reach; ++i) {
        weights[i] = std::exp(-0.5 * i * i / (width * width));
        total += weights[i] * (i == 0 ? 1 : 2);
    }
    for (double& weight : weights) {
        weight /= total;
    }
    return weights;
}

/// Widens the bell to make up for its lost tails. The narrow span loses so much of them that this
/// would flatten its top, so it goes only half way.
HalfKernel bell_with_sigma(double sigma, int radius) {
    double width = std::max(sigma, 0.05);
    for (int round = 0; round < 3 && sigma > 1; ++round) {
        const HalfKernel weights = bell(width, radius);
        double variance = 0;
        for (int i = 1; i <= radius; ++i) {
            variance += 2 * weights[i] * i * i;
        }
        width *= sigma / std::sqrt(variance);
    }
    return bell(radius == narrow.radius && sigma > 1 ? (width + sigma) / 2 : width, radius);
}

std::vector<Tap> taps_along(Point axis, HalfKernel weights) {
    weights[0] /= 2;
    // Never fewer than eight taps, so that one program serves both of the narrower spans.
    weights.resize(std::max<std::size_t>(weights.size(), usual.radius + 1));
    std::vector<Tap> taps;
    for (int i = 0; i < std::ssize(weights); i += 2) {
        const double weight = weights[i] + weights[i + 1];
        const double offset = weights[i + 1] > 0 ? unbiased_offset(i + weights[i + 1] / weight)
                              : weight > 0       ? i
                                                 : 0;
        taps.push_back({{axis.x * offset, axis.y * offset}, weight});
        taps.push_back({{-axis.x * offset, -axis.y * offset}, weight});
    }
    return taps;
}

/// A box of this variance, whose outermost texels count in part.
HalfKernel box_with_sigma(double sigma, int radius) {
    const double variance = sigma * sigma;
    const int whole =
        std::min(radius - 1, static_cast<int>((std::sqrt(12 * variance + 1) - 1) / 2));
    const double part = (2 * whole + 1) * (variance - whole * (whole + 1) / 3.0) /
                        (2 * ((whole + 1) * (whole + 1) - variance));
    HalfKernel weights(radius + 1);
    for (int i = 0; i <= whole + 1; ++i) {
        weights[i] = (i <= whole ? 1 : part) / (2 * whole + 1 + 2 * part);
    }
    return weights;
}

std::vector<Resampling> separably(Point sigma, int rounds, int radius,
                                  HalfKernel (*kernel)(double, int)) {
    const double share = 1 / std::sqrt(rounds);
    std::vector<Resampling> passes(
        rounds, tap_pass("blur across", taps_along({1, 0}, kernel(sigma.x * share, radius))));
    passes.insert(passes.end(), rounds,
                  tap_pass("blur down", taps_along({0, 1}, kernel(sigma.y * share, radius))));
    return passes;
}

/// The distance at which a pair of bilinear reads has this variance.
double distance_for(double variance) {
    const double whole = std::floor(std::sqrt(variance));
    return unbiased_offset(whole + (variance - whole * whole) / (2 * whole + 1));
}

} // namespace

std::vector<Resampling> gaussian_passes(Point sigma, bool has_footprint) {
    const double larger = std::max(sigma.x, sigma.y);
    const bool is_wide = has_footprint && larger > usual.widest_sigma;
    // Each cell that a kernel reaches is a margin to reduce.
    const bool is_narrow = has_footprint && larger <= narrow.widest_sigma;
    const Span& span = is_wide ? wide : is_narrow ? narrow : usual;
    const double rounds = std::ceil(std::pow(larger / span.widest_sigma, 2));
    return separably(sigma, std::max(1, static_cast<int>(rounds)), span.radius, bell_with_sigma);
}

std::vector<Resampling> box_passes(Point sigma, bool /*has_footprint*/) {
    return separably(sigma, 3, usual.radius, box_with_sigma);
}

std::vector<Resampling> kawase_passes(Point sigma, bool /*has_footprint*/) {
    std::vector<Resampling> passes;
    double missing = (sigma.x * sigma.x + sigma.y * sigma.y) / 2;
    // Each distance comes twice: once leaves gaps in the kernel that show as a grid.
    for (int pass = 0; pass == 0 || missing > 1e-3; ++pass) {
        const double variance = std::min(missing, std::pow(std::floor(pass / 2.0) + 0.5, 2) + 0.25);
        const double d = distance_for(variance);
        passes.push_back(tap_pass(
            "kawase", {{{-d, -d}, 0.25}, {{d, -d}, 0.25}, {{-d, d}, 0.25}, {{d, d}, 0.25}}));
        missing -= variance;
    }
    return passes;
}

} // namespace scrim
