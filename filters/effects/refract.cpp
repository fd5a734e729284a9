#include "filters/effects/registry.hpp"
#include "filters/plan/corners.hpp"

#include <cmath>

namespace scrim {

Image build_refract(const FilterContext& context, const Image& image, const Filter& filter) {
    const Box& box = context.frame;
    const double half_side = std::min(box.width, box.height) / 2.0;
    if (half_side <= 0) {
        return image;
    }
    const double width = std::min(context.pixels(filter.number("width")), half_side);
    const double corner = std::clamp<double>(context.corner_radius, 0, half_side);
    // A bevel that followed a tighter corner would meet itself in a crease.
    const double radius = std::max(corner, width);
    const double bend = context.pixels(filter.number("bend"));
    const double dispersion = filter.number("dispersion");
    const double light = filter.number("light");
    const double reach = std::abs(bend) * (1 + dispersion) + 1;

    const Resampling through_bevel{
        .label = "refract",
        .sampling = {.displacement = {reach, reach}, .linear = true},
        .step = {.code = StepCode::Refract,
                 .coordinates = past_corner_centres(box, radius),
                 .uniforms = {uniform("bend", {bend}), uniform("width", {width}),
                              uniform("bevel_radius", {radius}), uniform("corner_radius", {corner}),
                              uniform("dispersion", {dispersion}),
                              uniform("rim", {filter.number("rim")}),
                              uniform("light", {std::sin(light), -std::cos(light)}),
                              uniform("scale", {std::min(context.scene.scale, width / 2.5)})}},
        .copy = {.cached = true}};

    const int across = static_cast<int>(std::ceil(width));
    const int along = static_cast<int>(std::ceil(radius));
    const Region band = Region(box) - box.grown(-across, -along) - box.grown(-along, -across);
    // FP16 finds a texel better in a copy of the window's size than in a whole screen.
    const Image source = context.graph.options().mesh_warps
                             ? stored(context.graph, image, through_bevel.copy)
                             : image;
    Image result{.draws = clipped(image.draws, everywhere - band),
                 .edge = image.edge,
                 .opaque = image.opaque,
                 .flat = image.flat};
    append(result.draws, clipped(resampled(context.graph, source, through_bevel).draws, band));
    return result;
}

} // namespace scrim
