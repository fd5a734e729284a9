#pragma once

#include "compositor/shell/desktop.hpp"

namespace scrim {

/// Flattens an output's windows into the engine's scene, with the looks that `policy` gives them.
Snapshot snapshot_under(const Policy& policy, const Desktop& desktop, Gpu& gpu,
                        const Output& output);

/// A window's own surfaces, without its popups, as `placement` and `scale` put them.
std::vector<Layer> layers_of(Gpu& gpu, const Window& window, const WindowLook& look,
                             const Placement& placement, double scale);

} // namespace scrim
