#include "demo/art/blocks.hpp"

#include "demo/art/dice.hpp"

#include <array>
#include <cmath>

namespace scrim::demo {
namespace {

constexpr std::array<Box, 9> parks{{{-3, -3, 2, 2},
                                    {1, 4, 3, 2},
                                    {5, -3, 2, 2},
                                    {-7, 1, 3, 2},
                                    {9, 4, 3, 3},
                                    {1, -8, 2, 3},
                                    {12, -7, 3, 2},
                                    {-3, 8, 2, 3},
                                    {-8, -7, 2, 2}}};

struct District {
    Place centre;
    Colour light;
    double height; ///< Of its towers, in pixels.
};

constexpr std::array<District, 9> districts{{{{2.4, -2.2}, rgb(0xa85cff), 62},
                                             {{5.2, -0.8}, rgb(0xff4f9a), 44},
                                             {{-5.5, -3}, rgb(0x4f8dff), 40},
                                             {{-2.5, 3}, rgb(0x5a6cff), 18},
                                             {{3.5, -6}, rgb(0xff8a45), 34},
                                             {{10.5, -2}, rgb(0x22c8d8), 56},
                                             {{6.5, 6}, rgb(0xff7a59), 38},
                                             {{-6, 7}, rgb(0xd050e0), 40},
                                             {{9, -8}, rgb(0xb060ff), 44}}};

double nearness(Place place, const District& district) {
    const double east = place.east - district.centre.east;
    const double south = place.south - district.centre.south;
    return std::exp(-(east * east + south * south) / 6);
}

double tower_height(Place place) {
    double height = 0;
    for (const District& district : districts) {
        height = std::max(height, district.height * nearness(place, district));
    }
    return height;
}

Dice dice_for(Place block) {
    return Dice(unsigned((block.east + 100) * 977 + (block.south + 100)));
}

Point raised(Point point, double height) {
    return {point.x, point.y - height};
}

void paint_wall(cairo_t* cr, Point from, Point to, double height, Colour colour, Colour lamp,
                Dice& dice) {
    polygon(cr, {from, to, raised(to, height), raised(from, height)});
    fill(cr, colour);
    const int columns = int(std::abs(to.x - from.x) / 4);
    const double lit = dice.between(0.1, 0.55);
    for (int floor = 1; floor * 5 < height - 1; ++floor) {
        for (int column = 0; column < columns; ++column) {
            if (dice.chance(lit)) {
                const double t = (column + 0.5) / columns;
                cairo_rectangle(cr, std::lerp(from.x, to.x, t) - 1,
                                std::lerp(from.y, to.y, t) - floor * 5, 2, 1.8);
            }
        }
    }
    fill(cr, lamp);
}

void paint_building(cairo_t* cr, Place from, Place to, Dice& dice) {
    const Point north = project(from);
    const Point east = project({to.east, from.south});
    const Point south = project(to);
    const Point west = project({from.east, to.south});
    const double height =
        dice.between(3, 8) + tower_height(from) * std::pow(dice.between(0, 1.12), 2.4);
    const Colour light = district_colour(from);
    const double shine = std::min(0.62, dice.between(0.1, 0.2) + height / 110);
    const Colour lamp = dice.chance(0.6) ? rgb(0xffd9a0, 0.85F) : mix(light, palette::white, 0.6);

    paint_wall(cr, west, south, height, mix(rgb(0x0f1430), light, shine * 0.55), lamp, dice);
    paint_wall(cr, south, east, height, mix(rgb(0x090c20), light, shine * 0.25), faded(lamp, 0.6F),
               dice);
    polygon(cr, {raised(north, height), raised(east, height), raised(south, height),
                 raised(west, height)});
    use(cr, mix(rgb(0x1a2144), light, shine));
    cairo_fill_preserve(cr);
    stroke(cr, faded(mix(light, palette::white, 0.3), 0.1 + shine * 0.8), 0.8);
}

void paint_trees(cairo_t* cr, Place block, Dice& dice) {
    for (int i = 0; i < 32; ++i) {
        const Place place{block.east + dice.between(0.12, 0.88), block.south + 0.12 + i * 0.025};
        const bool glade = std::sin(place.east * 3.1) * std::sin(place.south * 2.7 + 1) > 0.1;
        if (glade || inland(place) < 0.15) {
            continue;
        }
        const Point at = project(place);
        const double radius = dice.between(3, 5.5);
        circle(cr, {at.x + 1, at.y}, radius);
        fill(cr, rgb(0x052a2c, 0.7F));
        circle(cr, raised(at, 3), radius);
        fill(cr, mix(rgb(0x11705c), rgb(0x22a078), dice.between(0, 1)));
    }
}

} // namespace

bool is_park(Place block) {
    const Box cell{int(std::floor(block.east)), int(std::floor(block.south)), 1, 1};
    return std::any_of(parks.begin(), parks.end(), [&](Box park) { return park.contains(cell); });
}

Colour district_colour(Place place) {
    Colour colour = rgb(0x4560c8);
    double total = 0.05;
    for (const District& district : districts) {
        const double weight = nearness(place, district);
        total += weight;
        colour = mix(colour, district.light, weight / total);
    }
    return colour;
}

void paint_plot(cairo_t* cr, Place block) {
    const auto [east, south] = block;
    // A lawn runs on over the streets inside its park.
    const auto kerb = [&](double dx, double dy) {
        return is_park(block) && is_park({east + dx, south + dy}) ? 0 : 0.1;
    };
    const double left = east + kerb(-1, 0);
    const double right = east + 1 - kerb(1, 0);
    const double top = south + kerb(0, -1);
    const double bottom = south + 1 - kerb(0, 1);
    polygon(cr, {project({left, top}), project({right, top}), project({right, bottom}),
                 project({left, bottom})});
    const Colour colour =
        is_park(block) ? rgb(0x0c4a44) : mix(rgb(0x090d20), district_colour(block), 0.06);
    use(cr, colour);
    cairo_fill_preserve(cr);
    stroke(cr, colour, 5);
}

void paint_standing(cairo_t* cr, Place block) {
    Dice dice = dice_for(block);
    if (is_park(block)) {
        paint_trees(cr, block, dice);
        return;
    }
    constexpr double setback = 0.13;
    constexpr double gap = 0.035;
    const int rows = dice.chance(0.8) ? 2 : 3;
    const double depth = (1 - 2 * setback) / rows;
    for (int row = 0; row < rows; ++row) {
        const int columns = int(dice.between(1.75, 3.4));
        const double width = (1 - 2 * setback) / columns;
        for (int column = 0; column < columns; ++column) {
            const Place from{block.east + setback + column * width + gap,
                             block.south + setback + row * depth + gap};
            const Place to{from.east + width - 2 * gap, from.south + depth - 2 * gap};
            const double shore = std::min({inland(from), inland(to), inland({from.east, to.south}),
                                           inland({to.east, from.south})});
            if (shore > 0.2 && dice.chance(0.92)) {
                paint_building(cr, from, to, dice);
            }
        }
    }
}

} // namespace scrim::demo
