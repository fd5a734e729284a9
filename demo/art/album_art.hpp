#pragma once

#include "demo/art/canvas.hpp"
#include "demo/model/state.hpp"

namespace scrim::demo {

/// A sun setting between headlands, in the track's own colours.
Image album_art(const Track& track, Size size);

} // namespace scrim::demo
