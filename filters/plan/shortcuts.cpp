#include "filters/plan/shortcuts.hpp"

namespace scrim {
namespace {

/// The scratch node that an opaque paint starts by copying, if there is one.
const Node* copied_node(const Graph& graph, const Paint& paint) {
    const Step& first = paint.steps().front();
    if (!paint.opaque() || paint.options().footprint || first.code != StepCode::Sample ||
        first.inputs[0].kind != Input::Kind::Node) {
        return nullptr;
    }
    const Affine& map = first.inputs[0].sampling.map;
    const Node& node = graph.nodes()[first.inputs[0].node];
    const bool in_place = map.is_whole_shift() && map.x0 == 0 && map.y0 == 0;
    return in_place && !node.cached && node.precision == Precision::Byte ? &node : nullptr;
}

bool shows_a_cache(const Graph& graph, const Draw& draw) {
    const std::vector<Input>& inputs = draw.paint->steps().front().inputs;
    return !draw.needs_stencil() && !inputs.empty() && inputs.front().kind == Input::Kind::Node &&
           graph.nodes()[inputs.front().node].cached;
}

/// `filtered` with one more step, which blends it with what `plain` shows. Null if it cannot be.
PaintPtr joined(const Graph& graph, const Draw& filtered, const Draw& plain, StepCode code) {
    const Input* layer = plain.paint->plain_input();
    const bool would_spill = graph.options().few_registers && filtered.paint->steps().size() > 2;
    if (layer == nullptr || would_spill || !shows_a_cache(graph, filtered)) {
        return nullptr;
    }
    std::vector<Step> steps = filtered.paint->steps();
    steps.push_back({.code = code, .role = Step::Role::Premultiplied, .inputs = {*layer}});
    return filtered.paint->has_room_for(steps.back())
               ? std::make_shared<const Paint>(std::move(steps), filtered.paint->options())
               : nullptr;
}

} // namespace

std::vector<Draw> with_blends_fused(const Graph& graph, const std::vector<Draw>& draws) {
    // An effect's draws are next to its window's, but for corners and opaque parts.
    constexpr std::size_t nearest_draws = 6;
    std::vector<Draw> result;
    for (std::size_t at = 0; at < draws.size(); ++at) {
        const Draw& top = draws[at];
        result.push_back(top);
        Region open = top.hides() || top.blend != Blend::Over ? Region() : top.area;
        for (std::size_t back = 1; back <= std::min(at, nearest_draws) && !open.empty(); ++back) {
            const Draw& under = draws[at - back];
            if (under.hides() && open.touches(under.area.bounds())) {
                PaintPtr both = joined(graph, under, top, StepCode::UnderLayer);
                both = both ? both : joined(graph, top, under, StepCode::OverLayer);
                if (both) {
                    result.push_back({both, open & under.area, Blend::Replace});
                }
            }
            open -= under.area;
        }
    }
    return result;
}

std::vector<Draw> without_copies(const Graph& graph, const std::vector<Draw>& draws) {
    std::vector<Draw> result;
    for (const Draw& draw : draws) {
        const Node* node = copied_node(graph, *draw.paint);
        const bool filters = draw.paint->steps().size() > 1;
        if (node == nullptr || (filters && !graph.options().framebuffer_fetch)) {
            result.push_back(draw);
            continue;
        }
        append(result, without_copies(graph, clipped(node->draws, draw.area)));
        if (filters) {
            std::vector<Step> steps = draw.paint->steps();
            steps.front() = {.code = StepCode::Framebuffer};
            result.push_back(
                {std::make_shared<const Paint>(std::move(steps), draw.paint->options()), draw.area,
                 Blend::InPlace});
        }
    }
    return result;
}

} // namespace scrim
