#pragma once

#include "filters/plan/graph.hpp"

namespace scrim {

/// The output's draws, with transparent pixels wherever they would only copy a layer that one of
/// `planes` shows. The result, laid over those planes, is the same picture whatever the scene:
/// where an effect changes the layer, the draws stay, and hide the plane.
std::vector<Draw> with_plane_holes(const Graph& graph, const std::vector<Draw>& draws,
                                   const std::vector<LayerOnPlane>& planes);

/// The draws that make a window with `punches_through` transparent, as far as it is opaque.
std::vector<Draw> punched_hole(Graph& graph, const SceneWindow& window);

} // namespace scrim
