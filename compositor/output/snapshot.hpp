#pragma once

#include "compositor/base/wlroots.hpp"
#include "filters/plan/scene.hpp"

#include <unordered_map>
#include <unordered_set>

namespace scrim {

/// Of the cursor that a mirror draws into its scene, and of that one's layer.
constexpr std::uint64_t mirrored_cursor_id = 3000000000000;

/// What an output shows at one instant. Its surfaces are good until the event loop runs again.
struct Snapshot {
    Scene scene;
    std::vector<wlr_surface*> surfaces; ///< Those that this output's frames answer.
    /// From the ids of the scene's windows, among which are popups, to the windows that they are
    /// of.
    std::unordered_map<std::uint64_t, std::uint64_t> window_of_part;
    std::unordered_set<std::uint64_t> secure_parts;
    std::unordered_map<std::uint64_t, wlr_surface*> surface_of_layer;
    std::unordered_set<std::uint64_t> streams; ///< The layers that keep changing as a whole.
    std::unordered_set<int> overdrawn_by;      ///< The processes whose surfaces were left out.
    bool in_transition = false;
};

} // namespace scrim
