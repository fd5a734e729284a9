#include "demo/art/dice.hpp"
#include "demo/art/footage.hpp"

#include <array>
#include <cmath>

namespace scrim::demo {
namespace {

constexpr double bay_width = balloons_size.width;
constexpr double bay_top = 330;
constexpr Point morning_sun{560, 262};

struct Balloon {
    Point start;
    double radius;
    unsigned cloth;
    unsigned stripe;
};

/// The furthest first.
constexpr std::array<Balloon, 8> balloons{{
    {{640, 190}, 11, 0xff8a5c, 0xffe9c9},
    {{380, 205}, 15, 0x7a5cff, 0xffd1ec},
    {{60, 150}, 19, 0x19c2a0, 0xf4ffd8},
    {{850, 270}, 27, 0xff4f8b, 0xffe3a1},
    {{470, 92}, 31, 0x2b8cff, 0xeaf6ff},
    {{520, 420}, 46, 0xffb81f, 0xff4d3d},
    {{110, 400}, 54, 0x00c2d8, 0x2a3fd0},
    {{250, 150}, 70, 0xf5384f, 0xffd24a},
}};

void paint_morning_sky(cairo_t* cr, double seconds) {
    use_gradient(cr, {0, 0}, {0, bay_top},
                 {rgb(0x1f3c9c), rgb(0x6a62c8), rgb(0xf08aa6), rgb(0xffcf8a)});
    cairo_paint(cr);
    glow(cr, morning_sun, 260, rgb(0xffd98c, 0.6F));
    circle(cr, morning_sun, 30);
    fill(cr, rgb(0xfff8e0));

    Dice dice(4);
    for (int i = 0; i < 14; ++i) {
        const double x = looped(dice.between(0, 1400) + 4 * seconds, bay_width, 220);
        const double y = dice.between(30, 240);
        const double length = dice.between(90, 200);
        const Saved saved(cr);
        cairo_translate(cr, x, y);
        cairo_scale(cr, 1, 0.09);
        glow(cr, {}, length, faded(mix(rgb(0xd9c4ff), rgb(0xfff0d0), y / 240), 0.5F));
    }
}

void paint_bay(cairo_t* cr, double seconds) {
    constexpr Size land{balloons_size.width, int(bay_top)};
    ridge(cr, land, {286, 38, 330, 90});
    use_gradient(cr, {0, 240}, {0, bay_top}, {rgb(0x9a6cb8), rgb(0xf2a79c)});
    cairo_fill(cr);
    ridge(cr, land, {314, 24, 420, 700});
    use_gradient(cr, {0, 280}, {0, bay_top}, {rgb(0x523f94), rgb(0x9466a8)});
    cairo_fill(cr);

    cairo_rectangle(cr, 0, bay_top, bay_width, balloons_size.height - bay_top);
    use_gradient(cr, {0, bay_top}, {0, balloons_size.height},
                 {rgb(0xf0a098), rgb(0x6f66bd), rgb(0x23469c), rgb(0x112a6b)});
    cairo_fill(cr);

    Dice dice(9);
    for (int i = 0; i < 320; ++i) {
        const double near = std::pow(dice.between(0, 1), 1.6);
        const bool sunlit = i % 2 == 0;
        const double spread = dice.between(-1, 1);
        const double phase = dice.between(0, 7) + seconds * 1.8;
        const double x =
            sunlit ? morning_sun.x + spread * (22 + 90 * near) : (spread + 1) * bay_width / 2;
        const double length = 8 + 46 * near;
        const double thickness = 1 + 1.6 * near;
        rounded(cr,
                {x - length / 2 + 6 * near * std::cos(phase), bay_top + 3 + 205 * near, length,
                 thickness},
                thickness / 2);
        const auto shine = float(0.5 + 0.5 * std::sin(phase));
        fill(cr, sunlit ? rgb(0xffeebb, 0.8F * shine) : rgb(0xffd0e0, 0.22F * shine));
    }
}

/// One side of an envelope of radius 1, or of a gore at `across` of its width.
void add_seam(cairo_t* cr, double across, bool downward) {
    const double neck = 0.2 * across;
    if (downward) {
        cairo_curve_to(cr, 0.58 * across, -1, across, -0.58, across, -0.04);
        cairo_curve_to(cr, across, 0.5, 0.45 * across, 0.86, neck, 1.24);
    } else {
        cairo_line_to(cr, neck, 1.24);
        cairo_curve_to(cr, 0.45 * across, 0.86, across, 0.5, across, -0.04);
        cairo_curve_to(cr, across, -0.58, 0.58 * across, -1, 0, -1);
    }
}

void add_gore(cairo_t* cr, double left, double right) {
    cairo_move_to(cr, 0, -1);
    add_seam(cr, right, true);
    add_seam(cr, left, false);
    cairo_close_path(cr);
}

void paint_balloon(cairo_t* cr, const Balloon& balloon, double seconds) {
    const double pace = balloon.radius / 5;
    const Saved saved(cr);
    cairo_translate(cr, looped(balloon.start.x + 0.6 * pace * seconds, bay_width, 130),
                    looped(balloon.start.y - pace * seconds, balloons_size.height, 130));
    cairo_scale(cr, balloon.radius, balloon.radius);
    cairo_rotate(cr, 0.03 * std::sin(seconds * 0.7 + balloon.radius));

    polygon(cr, {{-0.19, 1.24}, {-0.1, 1.48}, {0.1, 1.48}, {0.19, 1.24}});
    stroke(cr, rgb(0x2a1c3c), 0.014);
    rounded(cr, {-0.12, 1.46, 0.24, 0.19}, 0.04);
    fill(cr, rgb(0x4a2a30));
    glow(cr, {0, 1.32}, 0.2 + 0.03 * std::sin(seconds * 9), rgb(0xffd27a));

    add_gore(cr, -1, 1);
    fill(cr, rgb(balloon.cloth));
    for (const auto& [left, right] :
         {std::pair{-0.94, -0.77}, {-0.5, -0.17}, {0.17, 0.5}, {0.77, 0.94}}) {
        add_gore(cr, left, right);
    }
    fill(cr, rgb(balloon.stripe));
    add_gore(cr, -1, 1);
    use_radial(cr, {0.42, -0.3}, 1.7,
               {rgb(0xfff2d8, 0.34F), rgb(0x804060, 0.04F), rgb(0x1c1450, 0.58F)});
    cairo_fill(cr);
}

} // namespace

void paint_balloons(cairo_t* cr, double seconds) {
    paint_morning_sky(cr, seconds);
    paint_bay(cr, seconds);
    for (const Balloon& balloon : balloons) {
        paint_balloon(cr, balloon, seconds);
    }
}

} // namespace scrim::demo
