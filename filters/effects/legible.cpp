#include "filters/base/contrast.hpp"
#include "filters/effects/registry.hpp"

namespace scrim {
namespace {

/// Half a level for storing the result in 8 bits, and the rest for FP16.
constexpr double rounding_margin = 1.0 / 255;

/// As the shader takes it: `pole` is 0 for black, or 1 for white.
Uniform side_of_text(std::string name, double pole, double luminance) {
    const double grey =
        std::clamp(level_of(luminance) + (2 * pole - 1) * rounding_margin, 0.0, 1.0);
    return uniform(std::move(name), {pole, light_of(grey), grey});
}

} // namespace

Image build_legible(const FilterContext& context, const Image& image, const Filter& filter) {
    const double ratio = filter.number("ratio");
    const double text = luminance_of(filter.colour("text"));
    const double against_black = contrast_ratio(text, 0);
    const double against_white = contrast_ratio(text, 1);
    // Beside a middling text both sides may do, and each pixel then goes to its own.
    const double parting = std::min(against_black, against_white) >= ratio ? text
                           : against_black > against_white                 ? 2
                                                                           : -1;
    return with_step(context.graph, image,
                     {.code = StepCode::Legible,
                      .role = Step::Role::Straight,
                      .uniforms = {uniform("parting", {parting}),
                                   side_of_text("dark_side", 0, darker_by(ratio, text)),
                                   side_of_text("light_side", 1, lighter_by(ratio, text))}});
}

} // namespace scrim
