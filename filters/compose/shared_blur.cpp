#include "filters/compose/shared_blur.hpp"

#include "filters/effects/apply.hpp"
#include "filters/effects/registry.hpp"

#include <cmath>

namespace scrim {
namespace {

/// The part of the blurred picture that the rest of the backdrop's chain may read.
Box shown_by(const SceneWindow& window, const Scene& scene) {
    const Chain& chain = window.backdrop.front().chain;
    return window.geometry.grown(read_distance_of({{{chain.begin() + 1, chain.end()}}}, scene));
}

/// Past four sigma, a white wall adds a hundredth of a level.
Box seen_by(const SceneWindow& window, const Scene& scene) {
    const double sigma = window.backdrop.front().chain.front().number("sigma") * scene.scale;
    return shown_by(window, scene)
        .grown(static_cast<int>(std::ceil(4 * sigma)) << scene.coarseness);
}

bool begins_with(const Filter& blur, const SceneWindow& window, const Scene& scene) {
    const Filter* own = SharedBlur::of(window.backdrop, scene);
    return own != nullptr && *own == blur;
}

} // namespace

const Filter* SharedBlur::of(const Effect& backdrop, const Scene& scene) {
    constexpr double narrowest_sigma = 8;
    if (backdrop.size() != 1 || backdrop.front().chain.empty()) {
        return nullptr;
    }
    const Filter& first = backdrop.front().chain.front();
    return is_built_by(first, build_blur) && first.number("sigma") * scene.scale >= narrowest_sigma
               ? &first
               : nullptr;
}

Box SharedBlur::likely_span(const SceneWindow& first, const Scene& scene) {
    // So that planning stays linear in the number of windows.
    constexpr std::ptrdiff_t furthest_up = 16;
    const Filter& blur = *of(first.backdrop, scene);
    const SceneWindow* end = scene.windows.data() + scene.windows.size();
    Box span = shown_by(first, scene);
    Region between = first.geometry;
    for (const SceneWindow& window :
         std::span(&first + 1, std::min(end - &first - 1, furthest_up))) {
        if (begins_with(blur, window, scene)) {
            if (between.touches(seen_by(window, scene))) {
                break;
            }
            span = bounding(span, shown_by(window, scene));
        }
        between |= window.geometry;
    }
    return span;
}

bool SharedBlur::serves(const SceneWindow& window, const Scene& scene,
                        const std::vector<Draw>& stack) const {
    if (!begins_with(*blur_, window, scene) || !span_.contains(shown_by(window, scene))) {
        return false;
    }
    const Box seen = seen_by(window, scene);
    return std::ranges::none_of(std::span(stack).subspan(draws_under_),
                                [&](const Draw& draw) { return draw.area.touches(seen); });
}

} // namespace scrim
