#pragma once

#include "filters/plan/scene.hpp"

namespace scrim {

/// For each of a scene's windows, whether its pixels can reach the picture, directly or through
/// some filter. Where that depends on more than the shapes, they are taken to.
std::vector<bool> seen_windows(const Scene& scene);

} // namespace scrim
