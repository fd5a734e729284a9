#include "filters/effects/taps.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace scrim {
namespace {

/// How one axis is reduced: offsets with their weights.
struct Kernel {
    int factor;
    std::vector<std::pair<double, double>> taps;
};

/// An even average, two texels to a read.
Kernel box(int factor) {
    return factor == 4 ? Kernel{4, {{-1, 0.5}, {1, 0.5}}} : Kernel{factor, {{0, 1}}};
}

/// Weights 1 3 3 1, which overlap the next cell's. The last reduction needs that not to alias.
Kernel tent(int factor) {
    return factor == 4 ? Kernel{4, {{-3, 0.125}, {-1, 0.375}, {1, 0.375}, {3, 0.125}}}
                       : Kernel{2, {{-0.75, 0.5}, {0.75, 0.5}}};
}

/// An even average, one texel to a read.
Kernel texels(int factor) {
    Kernel kernel{factor, {}};
    for (int i = 0; i < factor; ++i) {
        kernel.taps.emplace_back(i - (factor - 1) / 2.0, 1.0 / factor);
    }
    return kernel;
}

std::vector<std::pair<Kernel, Kernel>> reductions(int factor, bool by_texel) {
    std::vector<std::pair<Kernel, Kernel>> steps;
    int done = 1;
    if (by_texel && factor >= 8) {
        // Eight varyings are all that a shader may have.
        steps.emplace_back(texels(4), texels(2));
        steps.push_back(factor == 8 ? std::pair(tent(2), tent(4)) : std::pair(box(2), box(4)));
        done = 8;
    } else if (by_texel) {
        done = factor == 4 ? 2 : 1;
        steps.emplace_back(texels(done), texels(done));
    }
    while (done < factor) {
        const int left = factor / done;
        // A box moves the light of one-pixel stripes by half a pixel. Only wider blurs hide that.
        const Kernel kernel = left == 2 || factor == 4 ? tent(2) : box(std::min(4, left / 2));
        steps.emplace_back(kernel, kernel);
        done *= kernel.factor;
    }
    return steps;
}

/// Sixteen blocks of four pixels, so that each pixel counts once. The corner blocks come from the
/// diagonal neighbours. Lines along an axis then alias no more than through overlapping reads.
std::vector<Tap> interlocking_blocks() {
    std::vector<Tap> taps;
    for (const int y : {-3, -1, 1, 3}) {
        for (const int x : {-3, -1, 1, 3}) {
            const double spread = std::abs(x * y) == 9 ? 5.0 / 3 : 1;
            taps.push_back({{unbiased_offset(x * spread), unbiased_offset(y * spread)}, 1.0 / 16});
        }
    }
    return taps;
}

/// Weights 1 3 5 7 7 5 3 1 along each axis, which keep the centre of every pixel's light.
std::vector<Tap> wide_tent() {
    constexpr std::array<std::pair<double, double>, 4> pairs{
        {{-2.75, 0.125}, {-11.0 / 12, 0.375}, {11.0 / 12, 0.375}, {2.75, 0.125}}};
    std::vector<Tap> taps;
    for (const auto& [y, y_weight] : pairs) {
        for (const auto& [x, x_weight] : pairs) {
            taps.push_back({{unbiased_offset(x), unbiased_offset(y)}, x_weight * y_weight});
        }
    }
    return taps;
}

/// By 4 or by 8.
Reduced reduced_in_one_pass(Graph& graph, const Reduced& from, int factor, Storage storage,
                            std::optional<Step> each_pixel) {
    const int total = from.factor * factor;
    Resampling pass = tap_pass(fmt::format("reduce to 1/{0} x 1/{0}", total),
                               factor == 8 ? interlocking_blocks() : wide_tent(), {factor, factor});
    pass.form = Resampling::Form::FixedFootprint;
    if (each_pixel) {
        pass.label = fmt::format("{}, {}", name_of(each_pixel->code), pass.label);
        each_pixel->role = Step::Role::Premultiplied;
        pass.each_pixel = std::move(each_pixel);
    }
    const double added = variance_of(pass).x * from.factor * from.factor;
    return {stored(graph, resampled(graph, from.image, pass), storage),
            total,
            {from.variance.x + added, from.variance.y + added}};
}

Reduced reduced_further(Graph& graph, Reduced result, int factor, Precision precision,
                        std::optional<Step> each_pixel) {
    while (graph.options().footprints && factor >= (each_pixel ? 8 : 4)) {
        const int by = std::min(factor, 8);
        factor /= by;
        result = reduced_in_one_pass(graph, result, by, {factor == 1, precision},
                                     std::exchange(each_pixel, std::nullopt));
    }
    Size grid{result.factor, result.factor};
    result.factor *= factor;
    bool by_texel = each_pixel.has_value();
    for (const auto& [across, down] : reductions(factor, by_texel)) {
        std::vector<Tap> taps;
        for (const auto& [y, y_weight] : down.taps) {
            for (const auto& [x, x_weight] : across.taps) {
                taps.push_back(
                    {by_texel ? Point{x, y} : Point{unbiased_offset(x), unbiased_offset(y)},
                     x_weight * y_weight});
            }
        }
        const Size next{grid.width * across.factor, grid.height * down.factor};
        Resampling pass = tap_pass(fmt::format("reduce to 1/{} x 1/{}", next.width, next.height),
                                   taps, {across.factor, down.factor});
        const Point variance = variance_of(pass);
        result.variance.x += variance.x * grid.width * grid.width;
        result.variance.y += variance.y * grid.height * grid.height;
        if (by_texel) {
            pass.label = fmt::format("{}, {}", name_of(each_pixel->code), pass.label);
            pass.step = *each_pixel;
            pass.sampling.linear = false;
            by_texel = false;
        }
        grid = next;
        // With the last grid cached, small damage does not read a blur's whole reach at full size.
        const bool cached = factor > 1 && grid == Size{result.factor, result.factor};
        result.image = stored(graph, resampled(graph, result.image, pass), {cached, precision});
    }
    return result;
}

} // namespace

double unbiased_offset(double offset) {
    const double steps = std::round(std::abs(offset) * 256);
    return std::copysign(steps + (std::fmod(steps, 64) == 0 ? 1 : 0), offset) / 256;
}

Resampling tap_pass(std::string label, const std::vector<Tap>& taps, Size factor) {
    Resampling pass{
        std::move(label),
        {.map = Affine::scaling(factor.width, factor.height), .taps = {}, .linear = true},
        {.code = StepCode::Taps, .uniforms = {{"weights"}}}};
    for (const Tap& tap : taps) {
        pass.sampling.taps.push_back(tap.offset);
        pass.step.uniforms[0].values.push_back(static_cast<float>(tap.weight));
    }
    return pass;
}

Point variance_of(const Resampling& pass) {
    const Point centre = pass.sampling.map(Point{0.5, 0.5});
    const auto variance_at = [](double middle, double offset) {
        const double between = middle + offset - 0.5 - std::floor(middle + offset - 0.5);
        return offset * offset + between * (1 - between);
    };
    Point variance;
    for (std::size_t i = 0; i < pass.sampling.taps.size(); ++i) {
        const double weight = pass.step.uniforms[0].values[i];
        variance.x += weight * variance_at(centre.x, pass.sampling.taps[i].x);
        variance.y += weight * variance_at(centre.y, pass.sampling.taps[i].y);
    }
    return variance;
}

Reduced reduced(Graph& graph, const Image& image, int factor, Precision precision,
                const std::optional<Step>& each_pixel) {
    return reduced_further(graph, {image}, factor, precision, each_pixel);
}

Reduced halved(Graph& graph, const Reduced& from) {
    return reduced_further(graph, from, 2, Precision::Byte, std::nullopt);
}

void take_from_finer(Graph& graph, const Reduced& coarse, const Reduced& finer,
                     const Region& cells) {
    const double centre = unbiased_offset(0);
    const Image halves = resampled(graph, finer.image, tap_pass("", {{{centre, centre}}}, {2, 2}));
    for (Draw& draw : clipped(halves.draws, cells)) {
        draw.blend = Blend::Replace;
        graph.nodes()[coarse.image.texture->node].draws.push_back(std::move(draw));
    }
}

Image through_passes(Graph& graph, Image image, const std::vector<Resampling>& passes,
                     Precision precision) {
    for (const Resampling& pass : passes) {
        image = resampled(
            graph, &pass == passes.data() ? image : stored(graph, image, {.precision = precision}),
            pass);
    }
    return image;
}

Image enlarged(Graph& graph, const Image& image, int factor, Precision precision, Point shift) {
    Image small = stored(graph, image, {.cached = true, .precision = precision});
    if (factor == 1 && shift == Point{}) {
        return small;
    }
    return resampled(
        graph, small,
        {"enlarge",
         {.map =
              Affine::shift(-shift.x, -shift.y).then(Affine::scaling(1.0 / factor, 1.0 / factor)),
          .linear = true},
         {.code = StepCode::Sample}});
}

double enlargement_variance(int factor) {
    return factor == 1 ? 0 : (2.0 * factor * factor + 1) / 12;
}

} // namespace scrim
