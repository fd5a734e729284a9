#pragma once

#include "demo/art/canvas.hpp"

// The moving pictures of the set-top scene. Each paints one whole frame.
namespace scrim::demo {

constexpr Size balloons_size{960, 540};
/// Hot-air balloons that rise over a bay at sunrise.
void paint_balloons(cairo_t* cr, double seconds);

constexpr Size night_train_size{960, 400};
/// A wide film of a train on a viaduct, which the camera follows.
void paint_night_train(cairo_t* cr, double seconds);

struct Ridge {
    double level;     ///< The mean y of its skyline.
    double height;    ///< How far that goes up and down.
    double spacing;   ///< Roughly, from peak to peak.
    double travelled; ///< How far it has moved to the left.
};

/// Adds to the path a range of hills as wide as `frame`, down to its bottom.
void ridge(cairo_t* cr, Size frame, const Ridge& hills);
/// `position`, brought into the span from `-margin` to `length + margin`.
double looped(double position, double length, double margin);

} // namespace scrim::demo
