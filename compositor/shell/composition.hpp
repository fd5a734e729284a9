#pragma once

#include "compositor/shell/fades.hpp"

namespace scrim {

/// The scene of a mirror, from that of its source.
Scene mirrored_on(const Output& output, const Policy& policy, Scene source);

/// All that an output shows now: its windows, or its source's if it is a mirror, with their fades.
Snapshot composition_of(Desktop& desktop, Gpu& gpu, Fades& fades, const Output& output);

} // namespace scrim
