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
    const Affine& map = input.sampling.map;
    if (map.keeps_pixels()) {
        return Detail::Blocks;
    }
    // Every other pixel misses only a chequer of single pixels. Enlarging by a half leaves little
    // of that, and enlarging more leaves less.
    const Rect pixel = map(Rect{0, 0, 1, 1});
    return std::max(pixel.width, pixel.height) < 0.67 ? Detail::Diagonals : Detail::Pixels;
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

std::size_t looks_at_a_block(Detail detail) {
    return detail == Detail::Pixels ? 4 : detail == Detail::Diagonals ? 2 : 1;
}

Footprint looking_at(const Footprint& footprint, Detail detail) {
    if (looks_at_a_block(detail) == 1) {
        return footprint;
    }
    const Sampling& blocks = footprint.sampling;
    const Point centre = blocks.map(Point{0.5, 0.5});
    Footprint pixels{.sampling = {.map = blocks.map, .taps = {}},
                     .mirror = footprint.mirror,
                     .is_fixed = footprint.is_fixed,
                     .looks = looks_at_a_block(detail)};
    for (std::size_t i = 0; i < blocks.taps.size(); ++i) {
        const Point at{centre.x + blocks.taps[i].x, centre.y + blocks.taps[i].y};
        for (const double down : {-0.5, 0.5}) {
            for (const double across : {-0.5, 0.5}) {
                if (detail == Detail::Diagonals && across != down) {
                    continue;
                }
                pixels.sampling.taps.push_back(
                    {std::round(at.x) + across - centre.x, std::round(at.y) + down - centre.y});
                pixels.shares.push_back(footprint.shares[i] / static_cast<float>(pixels.looks));
                if (!blocks.reflections.empty()) {
                    pixels.sampling.reflections.push_back(blocks.reflections[i]);
                }
            }
        }
    }
    return pixels;
}

} // namespace scrim
