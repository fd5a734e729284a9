#pragma once

#include "compositor/protocols/surface_extension.hpp"

namespace scrim {

/// ext-background-effect-v1. It only fills in each surface's `pending_blur_region`.
Global serve_background_effect(wl_display* display);

} // namespace scrim
