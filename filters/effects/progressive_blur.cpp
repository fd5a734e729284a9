// Each range of sigma is blurred on the coarsest grid that suits it, with weights that follow the
// gradient, and only where it shows. Where two grids meet, one hands over to the other.

#include "filters/effects/gradient.hpp"
#include "filters/effects/registry.hpp"
#include "filters/effects/taps.hpp"

#include <cmath>

namespace scrim {
namespace {

/// Under this, a Gaussian changes no pixel by a level.
constexpr double faintest_sigma = 0.27;

/// A grid begins to take over at this sigma,
double takes_over_at(int factor) {
    return factor == 1 ? 0 : factor == 2 ? 1.7 : 0.9 * factor;
}

/// and has done so at this one.
double has_taken_over_at(int factor) {
    return 1.12 * takes_over_at(factor);
}

/// In real pixels.
struct SigmaRamp {
    Gradient sigma;
    double lowest = 0;
    double highest = 0;
};

SigmaRamp sigma_ramp_of(const FilterContext& context, const Filter& filter) {
    const Gradient line = Gradient::along_css_line(context.frame, filter.number("angle"));
    const double from = context.pixels(filter.number("from"));
    const double to = context.pixels(filter.number("to"));
    const double start = filter.number("start");
    // As in CSS, an end before the start makes a step, which here is one pixel wide.
    const double end =
        std::max<double>(filter.number("end"), start + std::hypot(line.slope().x, line.slope().y));
    return {line.stretched(start, end, from, to), std::min(from, to), std::max(from, to)};
}

Resampling varying_pass(const SigmaRamp& ramp, const Reduced& grid, bool across) {
    const double cell = grid.factor;
    // A little past its own range, since enlarging reads the next cell too.
    const double lowest = std::max(ramp.lowest, 0.8 * takes_over_at(grid.factor)) / cell;
    const double highest = std::min(ramp.highest, 1.1 * has_taken_over_at(2 * grid.factor)) / cell;
    const double elsewhere =
        ((across ? grid.variance.x : grid.variance.y) + enlargement_variance(grid.factor)) /
        (cell * cell);
    // Seven reads cover four texels to each side, or less exactly five.
    const bool wide = grid.factor > 1 && highest > 1.6;
    const auto between = [&](double texel) {
        const double ratio = std::exp(-(2 * texel + 1) / (1.3 * highest * highest));
        return unbiased_offset(texel + ratio / (1 + ratio));
    };
    Resampling pass{across ? "blur across" : "blur down",
                    {.linear = true},
                    {.code = StepCode::VaryingTaps,
                     .coordinates = {ramp.sigma.stretched(0, cell, 0, 1).on_grid(grid.factor)},
                     .uniforms = {uniform("sigmas", {lowest, highest}),
                                  uniform("variance_elsewhere", {elsewhere}),
                                  uniform("squares", {0, 1, 4, wide ? 16.0 : 9.0}),
                                  uniform("next_squares", {1, 4, 9, wide ? 25.0 : 16.0}),
                                  uniform("paired", {0, 0, wide ? 1.0 : 0.0, 1})}}};
    for (const double distance : {1.0, wide ? between(2) : 2, between(wide ? 4 : 3)}) {
        for (const double offset : {distance, -distance}) {
            pass.sampling.taps.push_back(across ? Point{offset, 0} : Point{0, offset});
        }
    }
    return pass;
}

/// The pass along the gradient comes first, so that the second mixes only cells of one sigma.
Image blurred_along_ramp(Graph& graph, const SigmaRamp& ramp, const Reduced& grid) {
    const bool runs_across = std::abs(ramp.sigma.slope().x) > std::abs(ramp.sigma.slope().y);
    const Image once = resampled(graph, grid.image, varying_pass(ramp, grid, runs_across));
    return resampled(graph, stored(graph, once, {.cached = grid.factor == 1}),
                     varying_pass(ramp, grid, !runs_across));
}

/// Straight from the picture, which spares finer copies of all of it, except where those are made
/// for their own part of the ramp.
Reduced to_an_eighth(Graph& graph, const SigmaRamp& ramp, const Box& bounds, const Image& image,
                     const Reduced& quarter) {
    constexpr int kernel_reach = 5 * 4;
    const Region with_quarter =
        ramp.sigma.under(has_taken_over_at(8), bounds).grown(kernel_reach, kernel_reach);
    Reduced eighth = reduced(graph, image, 8);
    take_from_finer(graph, eighth, quarter,
                    with_quarter.mapped([](const Box& box) { return scaled(box, 1.0 / 8); }));
    return eighth;
}

/// `finer`, but with `coarser` taking over as sigma grows.
Image handed_over(Graph& graph, const SigmaRamp& ramp, const Box& bounds, const Image& finer,
                  const Image& coarser, int factor) {
    const Gradient share =
        ramp.sigma.stretched(takes_over_at(factor), has_taken_over_at(factor), 0, 1);
    const Region with_finer = share.under(1, bounds);
    const Region with_coarser = share.over(0, bounds);
    const Image small = stored(graph, coarser, {.cached = true});

    Image both = finer.within(with_finer & with_coarser);
    if (Region clear = (with_finer & with_coarser) - area_of(both.draws); !clear.empty()) {
        both.draws.push_back({graph.paint({solid({0, 0, 0, 0})}, false), std::move(clear)});
    }
    Step step{.code = StepCode::HandOver,
              .role = Step::Role::Premultiplied,
              .inputs = {*small.texture},
              .coordinates = {share.on_grid(1)},
              .changes_alpha = !coarser.opaque};
    step.inputs.front().sampling = {.map = Affine::scaling(1.0 / factor, 1.0 / factor),
                                    .linear = true};

    Image result = finer.within(bounds - with_coarser);
    append(result.draws, with_step(graph, both, step).draws);
    append(result.draws, clipped(enlarged(graph, small, factor).draws, bounds - with_finer));
    return result;
}

} // namespace

Image build_progressive_blur(const FilterContext& context, const Image& image,
                             const Filter& filter) {
    Graph& graph = context.graph;
    const SigmaRamp ramp = sigma_ramp_of(context, filter);
    if (ramp.highest <= faintest_sigma) {
        return image;
    }
    const Box bounds =
        image.edge.value_or(image.bounds().grown(static_cast<int>(5 * ramp.highest) + 1));
    int factor = 1;
    while (ramp.lowest >= takes_over_at(2 * factor)) {
        factor *= 2;
    }
    Reduced grid = reduced(graph, image, factor);
    Image result = blurred_along_ramp(graph, ramp, grid);
    result = factor > 1 ? enlarged(graph, result, factor) : result;
    while (ramp.highest > has_taken_over_at(2 * grid.factor)) {
        grid =
            grid.factor == 4 ? to_an_eighth(graph, ramp, bounds, image, grid) : halved(graph, grid);
        result = handed_over(graph, ramp, bounds, result, blurred_along_ramp(graph, ramp, grid),
                             grid.factor);
    }

    const Region blurred =
        ramp.lowest < faintest_sigma ? ramp.sigma.over(faintest_sigma, bounds) : bounds;
    result = {.draws = clipped(result.draws, blurred),
              .edge = image.edge,
              .opaque = image.opaque,
              .flat = true};
    append(result.draws, flattened(graph, image.within(bounds - blurred)).draws);
    return result;
}

} // namespace scrim
