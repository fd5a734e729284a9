#include "filters/plan/footprint.hpp"

#include <cmath>

namespace scrim {
namespace {

/// A user's own filter may do anything from one pixel to the next.
bool only_changes_colours(const Step& step) {
    return step.inputs.empty() && step.coordinates.empty() &&
           (!step.filter || step.filter->built_in);
}

/// A small texture is not worth a program of its own.
Detail detail_of_texels(const Input& input) {
    if (input.kind != Input::Kind::Layer || input.domain.pixels() < 64 * 64) {
        return Detail::Unknown;
    }
    return input.sampling.map.keeps_pixels() ? Detail::Blocks : Detail::Pixels;
}

} // namespace

bool is_smooth(const Paint& paint) {
    const Step& source = paint.steps().front();
    if (source.code != StepCode::Sample || paint.options().footprint) {
        return false;
    }
    const Input& input = source.inputs.front();
    const Affine& map = input.sampling.map;
    return input.kind == Input::Kind::Node && map.xy == 0 && map.yx == 0 &&
           std::max(std::abs(map.xx), std::abs(map.yy)) <= 0.25;
}

Detail detail_of(const Draw& draw) {
    const Paint& paint = *draw.paint;
    const std::vector<Step>& steps = paint.steps();
    if (draw.needs_stencil() || paint.options().footprint || steps.size() >= most_steps) {
        return Detail::Unknown;
    }
    if (steps.front().code != StepCode::Sample) {
        return paint.is_plain() ? Detail::Blocks : Detail::Unknown;
    }
    if (!is_smooth(paint)) {
        return paint.is_plain() ? detail_of_texels(*paint.plain_input()) : Detail::Unknown;
    }
    const bool is_under_layer = steps.back().code == StepCode::UnderLayer;
    if (!std::all_of(steps.begin() + 1, steps.end() - (is_under_layer ? 1 : 0),
                     only_changes_colours)) {
        return Detail::Unknown;
    }
    return is_under_layer ? detail_of_texels(steps.back().inputs.front()) : Detail::Blocks;
}

Footprint pixel_by_pixel(const Footprint& footprint) {
    const Sampling& blocks = footprint.sampling;
    const Point centre = blocks.map(Point{0.5, 0.5});
    Footprint pixels{{.map = blocks.map, .taps = {}}, {}, footprint.mirror, footprint.is_fixed};
    for (std::size_t i = 0; i < blocks.taps.size(); ++i) {
        const Point at{centre.x + blocks.taps[i].x, centre.y + blocks.taps[i].y};
        for (const double y : {std::round(at.y) - 0.5, std::round(at.y) + 0.5}) {
            for (const double x : {std::round(at.x) - 0.5, std::round(at.x) + 0.5}) {
                pixels.sampling.taps.push_back({x - centre.x, y - centre.y});
                pixels.shares.push_back(static_cast<float>(
                    footprint.shares[i] * (1 - std::abs(x - at.x)) * (1 - std::abs(y - at.y))));
                if (!blocks.reflections.empty()) {
                    pixels.sampling.reflections.push_back(blocks.reflections[i]);
                }
            }
        }
    }
    return pixels;
}

} // namespace scrim
