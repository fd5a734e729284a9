#pragma once

#include "demo/model/show.hpp"

namespace scrim::demo {

struct RunOptions {
    Show::Options show;
    bool system_bus = false;
};

/// Shows the demo until a window is closed or the compositor ends. Prints `ready` once the first
/// step is complete on screen; throws if the compositor refuses that step.
void run(const RunOptions& options);

} // namespace scrim::demo
