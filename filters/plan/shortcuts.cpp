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

} // namespace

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
