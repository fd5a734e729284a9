#pragma once

#include "compositor/protocols/surface_extension.hpp"

namespace scrim {

/// wp_color_representation_v1, by which a player declares its video's matrix, range and siting.
Global serve_color_representation(wl_display* display);

} // namespace scrim
