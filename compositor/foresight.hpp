#pragma once

#include "compositor/server.hpp"
#include "filters/warm_up.hpp"

namespace scrim {

/// What the outputs would show if `trial`, a changed copy of the desktop's policy, were in force.
/// Those that would stay the same are left out. Windows keep their sizes, order and outputs, since
/// arranging them would tell their clients.
std::vector<SceneChange> foresee(Server& server, Policy trial, bool has_transition);

} // namespace scrim
