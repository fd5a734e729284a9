#pragma once

#include "compositor/base/wlroots.hpp"
#include "filters/plan/scene.hpp"

#include <unordered_map>
#include <unordered_set>

namespace scrim {

/// What an output shows at one instant. Its surfaces are good until the event loop runs again.
struct Snapshot {
    Scene scene;
    std::vector<wlr_surface*> surfaces;
    std::unordered_map<std::uint64_t, wlr_surface*> surface_of_layer;
    std::unordered_set<std::uint64_t> streams; ///< The layers that keep changing as a whole.
    bool in_transition = false;
};

} // namespace scrim
