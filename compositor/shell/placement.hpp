#pragma once

#include "control/look.hpp"
#include "filters/plan/affine.hpp"

#include <functional>

namespace scrim {

/// No client's number for a position or size is taken to be larger than this.
constexpr int largest_coordinate = 1 << 15;

/// Where a window shows. All but `map` is in the output's logical pixels.
struct Placement {
    Affine map; ///< From the main surface's coordinates to the output's logical pixels.
    /// Only its popups show, or take input, outside this.
    std::optional<Rect> clip;
    std::optional<Rect> crop; ///< Where the part that `crop` names lies.
    /// The box that it was placed in. With `contain`, the picture may fill only some of it.
    Box bounds;
};

/// Where a box of some size goes if no rule says.
using UsualCorner = std::function<Point(Size)>;

/// Centres a box in `area`, but keeps the corner of a larger one at the corner of that.
UsualCorner centred_in(const Box& area);

/// Crops a window of this geometry, fits it, and puts its corner where `look` says. `overhang` is
/// how far the geometry sticks out before the point that `look` places.
Placement placement_of(const Box& geometry, const WindowLook& look, const UsualCorner& usual,
                       Point overhang = {});

/// Where an input method's popup goes: under the caret, or over it if only there it fits, and moved
/// as far into `room` as it can be.
Point beside_caret(const Rect& caret, Size popup, const Box& room);

/// Its width or height is 0 if they do not meet.
Rect overlap(const Rect& a, const Rect& b);

} // namespace scrim
