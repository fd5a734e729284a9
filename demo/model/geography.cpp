#include "demo/model/geography.hpp"

#include <array>
#include <cmath>

namespace scrim::demo {
namespace {

constexpr double block_pixels = 84;
constexpr double bearing = 0.5; ///< Radians that the grid is turned by.
constexpr double tilt = 0.68;

struct Corner {
    Place place;
    const char* street; ///< The one that leaves it.
    bool left;
};

constexpr std::array<Corner, 6> corners{{
    {{0, 4}, "Lantern Bridge", false},
    {{0, -4}, "Saltmarket Avenue", false},
    {{8, -4}, "Foundry Road", false},
    {{8, 0}, "Heron Embankment", false},
    {{4, 0}, "Tinsmith Crossing", true},
    {{4, 4}, "Juniper Parade", false},
}};

constexpr std::array<Stop, 2> stops{{{12.75, "Glasshouse Hall"}, {30.5, "Juniper Market"}}};

const Corner& corner(std::size_t index) {
    return corners[index % corners.size()];
}

double leg_length(std::size_t index) {
    const Place from = corner(index).place;
    const Place to = corner(index + 1).place;
    return std::hypot(to.east - from.east, to.south - from.south);
}

double within_lap(double distance) {
    return distance - std::floor(distance / lap_length()) * lap_length();
}

struct Progress {
    std::size_t leg = 0;
    double done = 0;
};

Progress progress_at(double distance) {
    Progress progress{.done = within_lap(distance)};
    while (progress.done >= leg_length(progress.leg)) {
        progress.done -= leg_length(progress.leg++);
    }
    return progress;
}

Place on_straight(double distance) {
    const auto [leg, done] = progress_at(distance);
    const Place from = corner(leg).place;
    const Place to = corner(leg + 1).place;
    const double t = done / leg_length(leg);
    return {std::lerp(from.east, to.east, t), std::lerp(from.south, to.south, t)};
}

} // namespace

Point project(Place place) {
    // No real city is square: the streets bend a little.
    const double x = place.east + 0.42 * std::sin(place.south * 0.36 + 0.6);
    const double y = place.south + 0.36 * std::sin(place.east * 0.33 + 2.2);
    return {block_pixels * (x * std::cos(bearing) - y * std::sin(bearing)),
            block_pixels * (x * std::sin(bearing) + y * std::cos(bearing)) * tilt};
}

double river_at(double east) {
    return 0.4 + 1.7 * std::tanh((east - 1.2) / 2.6) + 0.5 * std::sin(east * 0.55 - 2.6);
}

double river_half_width(double east) {
    return 0.8 + 0.14 * std::sin(east * 0.7 + 1);
}

double inland(Place place) {
    return std::abs(place.south - river_at(place.east)) - river_half_width(place.east);
}

double lap_length() {
    double length = 0;
    for (std::size_t leg = 0; leg < corners.size(); ++leg) {
        length += leg_length(leg);
    }
    return length;
}

Place route_at(double distance) {
    // The mean of a short stretch rounds the corners.
    constexpr int samples = 7;
    Place mean;
    for (int i = 0; i < samples; ++i) {
        const Place place = on_straight(distance + (i - 3) * 0.06);
        mean.east += place.east / samples;
        mean.south += place.south / samples;
    }
    return mean;
}

Turn next_turn(double distance) {
    const auto [leg, done] = progress_at(distance);
    return {leg_length(leg) - done, done, corner(leg + 1).left, corner(leg + 1).street};
}

Stop next_stop(double distance) {
    Stop nearest{.distance = distance + lap_length()};
    for (const Stop& stop : stops) {
        const double at = distance + within_lap(stop.distance - distance);
        if (at <= nearest.distance) {
            nearest = {at, stop.name};
        }
    }
    return nearest;
}

} // namespace scrim::demo
