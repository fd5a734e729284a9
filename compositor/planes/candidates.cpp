#include "compositor/planes/candidates.hpp"

#include "filters/compose/layers.hpp"
#include "filters/effects/apply.hpp"

#include <span>

namespace scrim {
namespace {

bool filters_everywhere(const Effect& effect) {
    return changes_something(effect) &&
           std::ranges::any_of(effect, [](const auto& part) { return part.regions.empty(); });
}

std::optional<Refusal> refusal_of_scene(const Scene& scene) {
    if (scene.dither_to) {
        return Refusal::Dithered;
    }
    // The hole would show a plane, and not the video that is under all planes.
    if (std::ranges::any_of(scene.windows, &SceneWindow::punches_through)) {
        return Refusal::PunchThrough;
    }
    return std::nullopt;
}

Box shown_box(const Scene& scene, const SceneWindow& window, const Layer& layer) {
    Box box = intersection(layer.bounds, Box::of(scene.size));
    box = window.clip ? intersection(box, *window.clip) : box;
    return window.corner_radius > 0 ? intersection(box, window.geometry) : box;
}

/// What is higher in the stack than one layer.
struct Above {
    Region left_plain; ///< Of the layer's box.
    std::vector<std::uint64_t> layers;
    bool has_effects = false;
    bool has_surround = false;

    void add(const Scene& scene, const SceneWindow& window, std::span<const Layer> its_layers,
             const Box& box) {
        for (const Layer& layer : its_layers) {
            const Box over = intersection(shown_box(scene, window, layer), box);
            if (!over.empty()) {
                layers.push_back(layer.id);
            }
            if (window.opacity >= 1 && layer.opacity >= 1) {
                left_plain -= layer.opaque & over;
            }
        }
        has_effects = has_effects || window.letterbox.touches(box);
    }

    void add_effects(const SceneWindow& window, const Box& box) {
        const bool glass =
            changes_something(window.backdrop) && !intersection(window.geometry, box).empty();
        if (glass && window.opacity >= 1 && window.backdrop_alpha <= 0 && !window.backdrop_shape) {
            left_plain -= window.geometry;
        }
        has_surround = has_surround || changes_something(window.surround);
        // A shadow or a glow can fall anywhere, and a locked window may get a keyline.
        has_effects = has_effects || window.locked || glass || has_surround ||
                      changes_something(window.content);
    }
};

Above what_is_above(const Scene& scene, const SceneWindow& window, const Layer& layer,
                    const Box& box) {
    Above above{.left_plain = box,
                .has_effects = changes_something(scene.content) || window.corner_radius > 0};
    above.add(scene, window, std::span(window.layers).subspan(&layer - window.layers.data() + 1),
              box);
    for (const SceneWindow& higher :
         std::span(scene.windows).subspan(&window - scene.windows.data() + 1)) {
        if (higher.opacity > 0) {
            above.add(scene, higher, higher.layers, box);
            above.add_effects(higher, box);
        }
    }
    return above;
}

std::variant<PlaneCandidate, Refusal> judged(const Scene& scene, const SceneWindow& window,
                                             const Layer& layer, Transform transform,
                                             const LayerFacts& facts) {
    const Box box = shown_box(scene, window, layer);
    const bool takes_filters = !window.is_protected;
    for (const auto& [holds, refusal] : {
             std::pair{!facts.dmabuf, Refusal::NotDmabuf},
             {takes_filters && filters_everywhere(scene.content), Refusal::OutputEffect},
             {takes_filters && changes_something(window.content), Refusal::OwnEffect},
             {box.empty() || window.opacity <= 0, Refusal::Hidden},
             {window.opacity < 1 || layer.opacity < 1 || !layer.opaque.contains(box),
              Refusal::Translucent},
             {layer.transform != transform, Refusal::Turned},
             {!facts.is_stream, Refusal::Still},
         }) {
        if (holds) {
            return refusal;
        }
    }
    Above above = what_is_above(scene, window, layer, box);
    if (takes_filters && above.has_surround) {
        return Refusal::SurroundAbove;
    }
    if (above.left_plain.empty()) {
        return Refusal::Hidden;
    }
    return PlaneCandidate{.layer = layer.id,
                          .box = box,
                          .texels = texel_map(layer)(rect_of(box)),
                          .kind = *facts.dmabuf,
                          .encoding = facts.is_yuv ? std::optional(layer.encoding) : std::nullopt,
                          .covered_by = above.has_effects ? std::nullopt
                                                          : std::optional(std::move(above.layers))};
}

} // namespace

PlaneCandidates plane_candidates(const Scene& scene, Transform transform,
                                 const std::function<LayerFacts(const Layer&)>& facts_of) {
    PlaneCandidates found;
    const std::optional<Refusal> of_all = refusal_of_scene(scene);
    for (const SceneWindow& window : scene.windows) {
        for (const Layer& layer : window.layers) {
            auto verdict =
                of_all ? *of_all : judged(scene, window, layer, transform, facts_of(layer));
            if (auto* candidate = std::get_if<PlaneCandidate>(&verdict)) {
                found.layers.push_back(std::move(*candidate));
            } else {
                found.refused[layer.id] = std::get<Refusal>(verdict);
            }
        }
    }
    return found;
}

} // namespace scrim
