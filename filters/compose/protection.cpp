#include "filters/compose/protection.hpp"

#include "filters/effects/registry.hpp"

#include <algorithm>
#include <array>

namespace scrim {
namespace {

/// It changes a pixel where it is, or spreads it evenly to all sides. Any other filter, a new one
/// included, is taken to move or remember pixels.
bool leaves_pixels_in_place(const Filter& filter) {
    const FilterDefinition& definition = *filter.definition;
    constexpr std::array builders{
        build_bloom,   build_blur, build_colour_matrix,    build_dim_flashes, build_dof,
        build_legible, build_lut,  build_progressive_blur, build_snow};
    return filter.changes_nothing() || definition.kind == FilterKind::Pixel ||
           (definition.kind == FilterKind::Neighbourhood && definition.built_in) ||
           std::ranges::any_of(builders,
                               [&](EffectBuilder* build) { return is_built_by(filter, build); });
}

bool moves_pixels(const Effect& effect) {
    return std::ranges::any_of(effect, [](const WeightedChain& part) {
        return !std::ranges::all_of(part.chain, leaves_pixels_in_place);
    });
}

} // namespace

Protection::Protection(const Scene& scene) {
    // One filter hands on what it saw to the next, so a window is kept from all of them or none.
    bool moved = moves_pixels(scene.content);
    for (auto window = scene.windows.rbegin(); window != scene.windows.rend(); ++window) {
        if (moved && window->is_protected) {
            kept_from_filters_.push_back(window->id);
        }
        moved = moved || (window->opacity > 0 &&
                          (moves_pixels(window->backdrop) || moves_pixels(window->surround)));
    }
}

std::vector<Draw> Protection::protect(const SceneWindow& window, const std::vector<Draw>& own) {
    held_back_.push_back({window.locked && !window.punches_through ? &window : nullptr, own});
    area_ |= area_of(own);
    punched_ -= area_of(own);
    if (std::ranges::find(kept_from_filters_, window.id) != kept_from_filters_.end()) {
        return {};
    }
    // Its translucent part would show twice.
    return clipped(own, hidden_by(own));
}

std::vector<Draw> Protection::punch(const Graph& graph, const SceneWindow& window,
                                    const std::vector<Draw>& hole) {
    // Filters take the picture to be opaque, so they get black in place of the hole.
    std::vector<Draw> left = protect(window, hole);
    for (Draw& draw : left) {
        draw.paint = graph.paint({solid({})}, true);
    }
    punched_ |= area_of(hole);
    return left;
}

std::vector<Draw> Protection::cover(const std::vector<Draw>& own, const std::vector<Draw>& bare) {
    area_ -= hidden_by(own) & hidden_by(bare);
    for (Held& held : held_back_) {
        held.draws = clipped(held.draws, area_);
    }
    std::vector<Draw> over = clipped(bare, area_ - punched_);
    append(over, clipped(own, area_ & punched_));
    held_back_.push_back({.draws = over});
    return clipped(own, everywhere - area_of(over));
}

} // namespace scrim
