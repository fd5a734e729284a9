#pragma once

#include "filters/plan/graph.hpp"

namespace scrim {

/// Where a draw only reads a scratch texture pixel for pixel, draws what would have gone into
/// that texture instead, and filters it in place if the GPU can.
std::vector<Draw> without_copies(const Graph& graph, const std::vector<Draw>& draws);

/// Where a translucent layer lies straight on a filtered backdrop, or a glow straight on an opaque
/// layer, draws both in one shader: each such pixel is then shaded once, and not blended.
std::vector<Draw> with_blends_fused(const Graph& graph, const std::vector<Draw>& draws);

} // namespace scrim
