#include "filters/plan/shortcuts.hpp"

namespace scrim {
namespace {

/// The scratch node that an opaque paint starts by copying, if there is one.
const Node* copied_node(const Graph& graph, const Paint& paint) {
    const Step& first = paint.steps().front();
    if (!paint.opaque() || first.code != "sample" || first.inputs[0].kind != Input::Kind::Node) {
        return nullptr;
    }
    const Affine& map = first.inputs[0].sampling.map;
    const Node& node = graph.nodes()[first.inputs[0].node];
    const bool in_place = map.is_whole_shift() && map.x0 == 0 && map.y0 == 0;
    return in_place && !node.cached && node.depth == Depth::Byte ? &node : nullptr;
}

bool shows_a_cache(const Graph& graph, const Draw& draw) {
    const std::vector<Input>& inputs = draw.paint->steps().front().inputs;
    return draw.hides() && !draw.needs_stencil() && !inputs.empty() &&
           inputs.front().kind == Input::Kind::Node && graph.nodes()[inputs.front().node].cached;
}

} // namespace

std::vector<Draw> with_glass_fused(const Graph& graph, const std::vector<Draw>& draws) {
    // A window's backdrop is among the few draws before it: the others are corners and opaque
    // parts.
    constexpr std::size_t nearest_draws = 6;
    std::vector<Draw> result;
    for (std::size_t top = 0; top < draws.size(); ++top) {
        result.push_back(draws[top]);
        const Input* layer = draws[top].paint->plain_input();
        if (layer == nullptr || draws[top].hides() || draws[top].blend != Blend::Over) {
            continue;
        }
        Region open = draws[top].area;
        for (std::size_t back = 1; back <= std::min(top, nearest_draws) && !open.empty(); ++back) {
            const Draw& under = draws[top - back];
            const Step cover{
                .code = "under-layer", .role = Step::Role::Premultiplied, .inputs = {*layer}};
            if (shows_a_cache(graph, under) && under.paint->has_room_for(cover) &&
                open.touches(under.area.bounds())) {
                std::vector<Step> steps = under.paint->steps();
                steps.push_back(cover);
                result.push_back(
                    {std::make_shared<const Paint>(std::move(steps), under.paint->options()),
                     open & under.area});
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
            steps.front() = {.code = "framebuffer"};
            result.push_back(
                {std::make_shared<const Paint>(std::move(steps), draw.paint->options()), draw.area,
                 Blend::InPlace});
        }
    }
    return result;
}

} // namespace scrim
