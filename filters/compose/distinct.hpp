#pragma once

#include "filters/plan/graph.hpp"

#include <functional>
#include <unordered_set>

namespace scrim {

/// All the draws of a scene, bottom first.
using Compose = std::function<std::vector<Draw>(const Scene&)>;

/// What `compose` makes of `scene`, mended so that a locked window with translucent pixels cannot
/// be camouflaged. Near what it draws, the picture has the configured effects in place of a
/// caller's. And where what is behind has the colour of a lit shape, that gets a black keyline.
std::vector<Draw> with_locked_windows_distinct(Graph& graph, const Scene& scene,
                                               const std::unordered_set<Owner>& bypassed,
                                               const Compose& compose);

} // namespace scrim
