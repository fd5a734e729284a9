#pragma once

#include "filters/base/geometry.hpp"

namespace scrim::demo {

/// A place in the city, in blocks. Streets run along whole numbers, avenues along every fourth.
struct Place {
    double east = 0;
    double south = 0;
};

/// Where a place is on the map, in pixels. The view is tilted but parallel, so that moving it is
/// only a copy.
Point project(Place place);

/// How far south the middle of the river is.
double river_at(double east);
double river_half_width(double east);
/// Blocks to the nearest bank; negative on the water.
double inland(Place place);

/// The route is a loop; a distance along it may be any number of laps.
double lap_length();
Place route_at(double distance);

struct Turn {
    double ahead = 0;  ///< Blocks until this turn,
    double behind = 0; ///< and since the one before it.
    bool left = false;
    const char* onto = "";
};
Turn next_turn(double distance);

struct Stop {
    double distance = 0; ///< Along the route; never less than was asked about.
    const char* name = "";
};
Stop next_stop(double distance);

} // namespace scrim::demo
