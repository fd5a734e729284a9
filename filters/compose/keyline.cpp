#include "filters/compose/keyline.hpp"

#include "filters/compose/alpha_mask.hpp"
#include "filters/compose/layers.hpp"
#include "filters/effects/taps.hpp"
#include "filters/plan/damage.hpp"

namespace scrim {
namespace {

/// In real pixels, since each is a tap.
constexpr int keyline_width = 3;
/// Half a level under the 64 that are promised, so that no whole level lies on the threshold.
constexpr double least_gap = 63.5 / 255;
/// How much lighter than a dark shape its keyline is.
constexpr double lift = 80.0 / 255;

Resampling most_opaque(std::vector<Point> taps, double least_alpha) {
    return {"nearest shape",
            {.taps = std::move(taps)},
            {.code = StepCode::NearestShape, .uniforms = {uniform("least_alpha", {least_alpha})}}};
}

/// The pixels that are over half opaque. A soft edge takes the colour within it, or it would count
/// as a faint shape of its own.
Resampling shapes() {
    return most_opaque({{0, 0}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}}, 0.5);
}

Resampling spread(Point along) {
    std::vector<Point> taps{{0, 0}};
    for (int step = 1; step <= keyline_width; ++step) {
        taps.push_back({along.x * step, along.y * step});
        taps.push_back({-along.x * step, -along.y * step});
    }
    return most_opaque(std::move(taps), 0);
}

} // namespace

Keyline::Keyline(Graph& graph, const SceneWindow& window, const Box& canvas)
    : graph_(graph), is_rounded_(window.corner_radius > 0) {
    const Box shown = intersection(window.clip.value_or(everywhere), canvas);
    const Image square = faded(graph, image_of(graph, window.layers).within(shown), window.opacity);
    const SceneWindow surveyed{.layers = window.layers, .backdrop_alpha = window.alpha_threshold()};
    const AlphaMask alpha(graph, surveyed);
    Region translucent = area_of(square.draws) - hidden_by(square.draws);
    if (surveyed.backdrop_alpha >= 1 && window.opacity >= 1) {
        translucent -= alpha.unmasked();
    }
    const Region near_shapes = alpha.shown().grown(keyline_width, keyline_width) & canvas;
    inside_ = translucent & near_shapes;
    outside_ = (translucent.grown(keyline_width, keyline_width) - square.bounds()) & near_shapes;
    if (inside_.empty() && outside_.empty()) {
        return;
    }
    const auto kept = [&](const Image& image) { return stored(graph, image, {.cached = true}); };
    const Image own =
        kept(with_round_corners(graph, square, window.geometry, window.corner_radius));
    own_ = *own.texture;
    shapes_ = *kept(through_passes(graph, own, {shapes(), spread({1, 0}), spread({0, 1})},
                                   Precision::Byte))
                   .texture;
    frame_ = *kept(square.ending_at(square.bounds())).texture;
}

std::vector<Draw> Keyline::inside(const std::vector<Draw>& ground) const {
    const Image line = over(ground, inside_);
    // What round corners cut away is no reason to outline an opaque window.
    return (is_rounded_ ? where_translucent(line) : line).draws;
}

std::vector<Draw> Keyline::outside(const std::vector<Draw>& ground) const {
    return where_translucent(over(ground, outside_)).draws;
}

Image Keyline::over(const std::vector<Draw>& ground, const Region& area) const {
    if (area.empty()) {
        return {};
    }
    return with_step(graph_, Image{.draws = visible_draws(ground, area.bounds())}.within(area),
                     {.code = StepCode::Keyline,
                      .role = Step::Role::Premultiplied,
                      .inputs = {shapes_, own_},
                      .uniforms = {uniform("least_gap", {least_gap}), uniform("lift", {lift})},
                      .changes_alpha = true});
}

Image Keyline::where_translucent(const Image& line) const {
    if (line.draws.empty()) {
        return line;
    }
    return with_step(graph_, line,
                     {.code = StepCode::TranslucentMask,
                      .role = Step::Role::Premultiplied,
                      .inputs = {frame_},
                      .changes_alpha = true});
}

} // namespace scrim
