#include "filters/compose/area_average.hpp"

#include "filters/effects/taps.hpp"

#include <cmath>
#include <numeric>

namespace scrim {
namespace {

/// Past this a whole step of `coarse_ratio` comes first, which bounds the number of reads.
constexpr double steepest_ratio = 16;
constexpr int coarse_ratio = 8;

struct AxisTap {
    double offset = 0;
    double weight = 0;
};

/// Reads one texel apart add up to an exact edge of the area, at any phase. So they run inward from
/// both edges, in pairs.
std::vector<AxisTap> unweighted_pairs(double ratio) {
    constexpr int fit_in_a_shader = most_coordinates / 2;
    const int pairs = std::min(static_cast<int>(ratio + 1e-6),
                               std::max(fit_in_a_shader, static_cast<int>(std::ceil(ratio / 2))));
    std::vector<AxisTap> taps;
    taps.reserve(pairs);
    for (int i = 0; i < pairs; ++i) {
        taps.push_back({std::abs((ratio - 1) / 2 - i)});
    }
    return taps;
}

/// Least squares, one weight at a time, against the share that a texel has in the true average.
void fit_weights(std::vector<AxisTap>& pairs, double ratio) {
    constexpr int samples = 48;
    constexpr int rounds = 24;
    const auto bilinear = [](double distance) { return std::max(0.0, 1 - std::abs(distance)); };
    std::array<double, samples> missing{};
    std::vector<std::array<double, samples>> shares(pairs.size());
    for (std::size_t at = 0; at < samples; ++at) {
        const double distance = (static_cast<double>(at) + 0.5) / samples * (ratio + 1) / 2;
        missing[at] = std::min((ratio + 1) / 2 - distance, 1.0);
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            shares[i][at] =
                bilinear(distance - pairs[i].offset) + bilinear(distance + pairs[i].offset);
        }
    }
    for (std::size_t turn = 0; turn < rounds * pairs.size(); ++turn) {
        const auto& share = shares[turn % pairs.size()];
        double& weight = pairs[turn % pairs.size()].weight;
        const double change =
            std::max(std::inner_product(share.begin(), share.end(), missing.begin(), 0.0) /
                         std::inner_product(share.begin(), share.end(), share.begin(), 0.0),
                     -weight);
        weight += change;
        for (std::size_t at = 0; at < samples; ++at) {
            missing[at] -= change * share[at];
        }
    }
}

/// Bilinear reads that average `ratio` texels along one axis.
std::vector<Tap> averaging_taps(double ratio, bool down) {
    if (ratio <= 1) {
        return {{}};
    }
    std::vector<AxisTap> pairs = unweighted_pairs(ratio);
    fit_weights(pairs, ratio);
    std::erase_if(pairs, [](const AxisTap& pair) { return pair.weight < 1e-3; });
    double total = 0;
    for (const AxisTap& pair : pairs) {
        total += 2 * pair.weight;
    }
    std::vector<Tap> taps;
    for (const AxisTap& pair : pairs) {
        for (const double offset : {-pair.offset, pair.offset}) {
            taps.push_back({down ? Point{0, offset} : Point{offset, 0}, pair.weight / total});
        }
    }
    return taps;
}

/// One axis of a texture on its way to being shrunk.
struct Axis {
    bool down = false;
    double start = 0;
    double length = 0;
    int pixels = 0;

    double ratio() const { return length / pixels; }
    /// From the shrunk pixels to the texels, with the other axis as it is.
    Affine map(double by) const {
        return down ? Affine{.yy = by, .y0 = start} : Affine{.xx = by, .x0 = start};
    }
};

Step reading(Input texture, const Affine& map, const std::vector<Tap>& taps) {
    Resampling pass = tap_pass("", taps);
    texture.sampling = std::move(pass.sampling);
    texture.sampling.map = map;
    pass.step.inputs = {std::move(texture)};
    return std::move(pass.step);
}

/// A texture in which `axis` is shrunk by `ratio`, and which ends where `other` does.
Input shrunk_along(Graph& graph, const Input& texture, Axis& axis, const Axis& other,
                   double ratio) {
    const int pixels = static_cast<int>(std::ceil(axis.length / ratio - 1e-6));
    const int from = static_cast<int>(std::floor(other.start));
    const int to = static_cast<int>(std::ceil(other.start + other.length));
    Node node{.label = axis.down ? "average down" : "average across",
              .domain =
                  axis.down ? Box::between(from, 0, to, pixels) : Box::between(0, from, pixels, to),
              .cached = true};
    // A shader has few varyings, so more reads than that are summed by blending.
    const std::vector<Tap> taps = averaging_taps(ratio, axis.down);
    for (auto first = taps.begin(); first != taps.end();) {
        const auto last = first + std::min<std::ptrdiff_t>(most_coordinates, taps.end() - first);
        node.draws.push_back(
            {graph.paint({reading(texture, axis.map(ratio), {first, last})}, false), node.domain,
             first == taps.begin() ? Blend::Replace : Blend::Sum});
        first = last;
    }
    axis = {axis.down, 0, axis.length / ratio, axis.pixels};
    return graph.add(std::move(node));
}

} // namespace

Step area_average(Graph& graph, Input texture, Rect crop, Size size) {
    Axis first{false, crop.x, crop.width, size.width};
    Axis second{true, crop.y, crop.height, size.height};
    if (second.ratio() > first.ratio() + 0.5) {
        std::swap(first, second);
    }
    const auto shrink = [&](Axis& axis, const Axis& other) {
        while (axis.ratio() > steepest_ratio) {
            texture = shrunk_along(graph, texture, axis, other, coarse_ratio);
        }
        texture = shrunk_along(graph, texture, axis, other, axis.ratio());
    };
    shrink(first, second);
    if (second.ratio() > most_coordinates) {
        shrink(second, first);
    }
    return reading(texture, second.map(second.ratio()),
                   averaging_taps(second.ratio(), second.down));
}

} // namespace scrim
