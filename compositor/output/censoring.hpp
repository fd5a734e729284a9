#pragma once

#include "compositor/output/snapshot.hpp"

namespace scrim {

/// The scene with black in place of its secure windows, so that no filter can see them either.
Scene censored(Snapshot snapshot);

} // namespace scrim
