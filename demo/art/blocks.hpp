#pragma once

#include "demo/art/canvas.hpp"
#include "demo/model/geography.hpp"

namespace scrim::demo {

// A block is named by its north-west corner.
bool is_park(Place block);

/// The colour of the light in that part of the city.
Colour district_colour(Place place);

/// The pavement or the lawn.
void paint_plot(cairo_t* cr, Place block);

/// The buildings or the trees. Far blocks must be painted before near ones.
void paint_standing(cairo_t* cr, Place block);

} // namespace scrim::demo
