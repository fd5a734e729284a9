#include "filters/compose/plane_holes.hpp"

#include "filters/compose/layers.hpp"

#include <unordered_map>

namespace scrim {
namespace {

/// A glow is brighter than its alpha, and displays overflow or clip when they blend that.
class LightFinder {
public:
    explicit LightFinder(const Graph& graph) {
        for (const Node& node : graph.nodes()) {
            nodes_.push_back(std::ranges::any_of(
                node.draws, [this](const Draw& draw) { return adds_light(*draw.paint); }));
        }
    }

    bool adds_light(const Paint& paint) const {
        bool found = std::ranges::any_of(paint.steps(), [](const Step& step) {
            return step.code == StepCode::Glow || step.code == StepCode::GlowRamp;
        });
        paint.for_each_node_input([&](const Input& input) { found = found || nodes_[input.node]; });
        return found && !paint.opaque();
    }

private:
    std::vector<bool> nodes_;
};

} // namespace

std::vector<Draw> with_plane_holes(const Graph& graph, const std::vector<Draw>& draws,
                                   const std::vector<LayerOnPlane>& planes) {
    std::unordered_map<std::uint64_t, Region> uncovered;
    Region higher;
    for (auto plane = planes.rbegin(); plane != planes.rend(); ++plane) {
        uncovered[plane->layer] = plane->box - higher;
        higher |= plane->box;
    }
    const PaintPtr transparent = graph.paint({solid({0, 0, 0, 0})}, false);
    const LightFinder light(graph);
    std::vector<Draw> result;
    Region needs_pixels;
    for (auto draw = draws.rbegin(); draw != draws.rend(); ++draw) {
        const auto plane = uncovered.find(draw->paint->options().copies_layer);
        if (plane != uncovered.end() && draw->hides()) {
            const Region hole = (draw->area & plane->second) - needs_pixels;
            result.push_back({transparent, hole, Blend::Replace});
            result.push_back({draw->paint, draw->area - hole, draw->blend});
            continue;
        }
        if (!draw->hides() && (draw->blend != Blend::Over || light.adds_light(*draw->paint))) {
            needs_pixels |= draw->area;
        }
        result.push_back(*draw);
    }
    std::ranges::reverse(result);
    return clipped(result, everywhere);
}

std::vector<Draw> punched_hole(Graph& graph, const SceneWindow& window) {
    const Image whole{.draws = {{graph.paint({solid({})}, true), window.geometry}}, .flat = true};
    std::vector<Draw> draws =
        faded(graph, with_round_corners(graph, whole, window.geometry, window.corner_radius),
              window.opacity)
            .draws;
    for (Draw& draw : draws) {
        if (draw.hides()) {
            draw = {graph.paint({solid({0, 0, 0, 0})}, false), draw.area, Blend::Replace};
        } else {
            draw.blend = Blend::Erase;
        }
    }
    return draws;
}

} // namespace scrim
