#include "demo/art/dice.hpp"
#include "demo/art/footage.hpp"

#include <cmath>

namespace scrim::demo {
namespace {

constexpr double film_width = night_train_size.width;
constexpr double rails = 268;
constexpr double train_pace = 110; ///< Pixels a second.
constexpr Colour silhouette = rgb(0x060a1c);
constexpr Colour lamplight = rgb(0xffcf70);

void paint_night_sky(cairo_t* cr, double seconds) {
    use_gradient(cr, {0, 0}, {0, 300}, {rgb(0x07113a), rgb(0x123a78), rgb(0x2aa0a8)});
    cairo_paint(cr);
    Dice dice(2);
    for (int i = 0; i < 110; ++i) {
        const Point at{dice.between(0, film_width), dice.between(0, 200)};
        circle(cr, at, dice.between(0.6, 1.5));
        fill(cr, rgb(0xffffff, float(0.6 + 0.3 * std::sin(i + 2 * seconds))));
    }
    constexpr Point moon{640, 140};
    glow(cr, moon, 190, rgb(0xbff4ff, 0.45F));
    circle(cr, moon, 52);
    use_gradient(cr, {600, 90}, {680, 190}, {rgb(0xffffff), rgb(0xcdeef5)});
    cairo_fill(cr);
}

void paint_viaduct(cairo_t* cr, double seconds) {
    constexpr double span = 96;
    const Saved saved(cr);
    cairo_rectangle(cr, 0, rails, film_width, night_train_size.height - rails);
    for (int arch = 0; arch * span <= film_width + span; ++arch) {
        rounded(cr, {arch * span - std::fmod(train_pace * seconds, span), rails + 16, 76, 300}, 38);
    }
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    fill(cr, silhouette);
}

void paint_train(cairo_t* cr, double seconds) {
    constexpr double engine = 590;
    constexpr Colour livery = rgb(0xb8283c);
    for (int coach = 1; coach <= 4; ++coach) {
        const double x = engine - 104 * coach;
        const double y = rails - 33 + 0.5 * std::sin(9 * seconds + 2 * coach);
        rounded(cr, {x, y, 99, 27}, 5);
        use_gradient(cr, {0, y}, {0, y + 27}, {livery, rgb(0x4a1230)});
        cairo_fill(cr);
        for (int window = 0; window < 6; ++window) {
            rounded(cr, {x + 7 + 15 * window, y + 7, 10, 10}, 2);
        }
        fill(cr, lamplight);
        for (const double axle : {12, 24, 75, 87}) {
            circle(cr, {x + axle, rails - 4}, 4.5);
        }
        cairo_rectangle(cr, x + 97, rails - 12, 9, 3);
        fill(cr, silhouette);
    }

    rounded(cr, {engine, rails - 40, 28, 32}, 3);
    rounded(cr, {engine + 20, rails - 31, 62, 20}, 8);
    rounded(cr, {engine + 65, rails - 44, 9, 16}, 2);
    circle(cr, {engine + 46, rails - 31}, 6);
    for (const double axle : {16, 37, 58}) {
        circle(cr, {engine + axle, rails - 9}, 9.5);
    }
    polygon(cr, {{engine + 70, rails - 14},
                 {engine + 82, rails - 14},
                 {engine + 92, rails},
                 {engine + 70, rails}});
    fill(cr, silhouette);
    rounded(cr, {engine + 8, rails - 35, 12, 10}, 2);
    fill(cr, lamplight);

    constexpr Point lamp{engine + 83, rails - 23};
    polygon(cr, {lamp, {lamp.x + 220, lamp.y - 26}, {lamp.x + 220, rails}});
    use_gradient(cr, lamp, {lamp.x + 220, lamp.y}, {faded(lamplight, 0.7F), faded(lamplight, 0)});
    cairo_fill(cr);
    glow(cr, lamp, 16, rgb(0xfff4cf));

    constexpr int puffs = 26;
    for (int puff = 0; puff < puffs; ++puff) {
        const double age = std::fmod(seconds * 0.35 + 1.0 * puff / puffs, 1);
        glow(cr,
             {engine + 70 - 330 * age,
              rails - 48 - 62 * std::sqrt(age) + 14 * age * std::sin(2.4 * puff)},
             9 + 40 * age, rgb(0xe4f4ff, float(0.6 * (1 - age))));
    }
}

} // namespace

void paint_night_train(cairo_t* cr, double seconds) {
    paint_night_sky(cr, seconds);
    ridge(cr, night_train_size, {222, 52, 300, 7 * seconds});
    use_gradient(cr, {0, 160}, {0, 340}, {rgb(0x2a5c9c), rgb(0x48b4bc)});
    cairo_fill(cr);
    ridge(cr, night_train_size, {336, 32, 380, 500 + 30 * seconds});
    use_gradient(cr, {0, 300}, {0, 400}, {rgb(0x143a70), rgb(0x1c6488)});
    cairo_fill(cr);
    paint_viaduct(cr, seconds);
    paint_train(cr, seconds);
}

} // namespace scrim::demo
