#pragma once

#include "compositor/shell/fades.hpp"

namespace scrim {

/// All that an output shows now: its windows, or its source's if it is a mirror, with their fades.
Snapshot composition_of(Desktop& desktop, Gpu& gpu, Fades& fades, const Output& output);

} // namespace scrim
