#include "compositor/shell/occlusion.hpp"

#include "filters/effects/apply.hpp"
#include "filters/effects/dof.hpp"

#include <cmath>

namespace scrim {
namespace {

/// Past this, a window's cover is not worth the boxes, and what is under it counts as seen.
constexpr int most_open_boxes = 1024;

/// Each pixel of its result is as opaque as the one that it came from.
bool keeps_alpha(const Effect& effect) {
    return std::ranges::all_of(effect, [](const WeightedChain& part) {
        return std::ranges::all_of(part.chain, [](const Filter& filter) {
            return filter.changes_nothing() || (filter.definition->kind == FilterKind::Pixel &&
                                                !filter.definition->changes_alpha);
        });
    });
}

/// In logical pixels.
double defocus_in(const Scene& scene, const SceneWindow& window) {
    return window.is_protected ? 0 : defocus_of(scene.content, window.depth);
}

Region cover_of(const SceneWindow& window, const Scene& scene) {
    if (window.opacity < 1 || defocus_in(scene, window) > 0) {
        return {};
    }
    Region cover;
    if (window.punches_through) {
        cover = window.geometry;
    } else if (keeps_alpha(window.content)) {
        for (const Layer& layer : window.layers) {
            cover |= layer.opacity >= 1 ? layer.opaque & layer.bounds : Region();
        }
    }
    if (window.clip) {
        cover &= *window.clip;
    }
    if (const int radius = static_cast<int>(std::ceil(window.corner_radius)); radius > 0) {
        cover &= Region(window.geometry.grown(-radius, 0)) | window.geometry.grown(0, -radius);
    }
    return window.punches_through ? cover : cover | window.letterbox;
}

bool reaches(const SceneWindow& window, const Region& open, const Scene& scene) {
    // A reflection lies as far off as the window is high, and has no reach that says so.
    const int spread = read_distance_of(window.content, scene) +
                       (keeps_alpha(window.content) ? 0 : window.geometry.height) +
                       (defocus_in(scene, window) > 0 ? read_distance_of(scene.content, scene) : 0);
    return std::ranges::any_of(window.layers, [&](const Layer& layer) {
        const Box shown = intersection(layer.bounds, window.clip.value_or(layer.bounds));
        return layer.opacity > 0 && !shown.empty() && open.touches(shown.grown(spread));
    });
}

} // namespace

std::vector<bool> seen_windows(const Scene& scene) {
    const Box canvas = Box::of(scene.size);
    std::vector<bool> seen(scene.windows.size());
    Region open = canvas; // Where what lies lower can matter.
    // A filter that reads around a pixel may be kept from seeing a protected window over it.
    bool looks_past_protected = read_distance_of(scene.content, scene) > 0;
    const auto widen = [&](const Region& glass, const Effect& effect) {
        if (const int distance = read_distance_of(effect, scene); distance > 0 && !glass.empty()) {
            open |= glass.grown(distance, distance) & canvas;
            looks_past_protected = true;
        }
    };
    for (std::size_t i = scene.windows.size(); i-- > 0 && !open.empty();) {
        const SceneWindow& window = scene.windows[i];
        if (window.opacity <= 0) {
            continue;
        }
        seen[i] = reaches(window, open, scene);
        if (!window.is_protected || !looks_past_protected) {
            if (Region left = open - cover_of(window, scene); left.box_count() <= most_open_boxes) {
                open = std::move(left);
            }
        }
        widen(open & window.geometry, window.backdrop);
        widen(open, window.surround);
    }
    return seen;
}

} // namespace scrim
