#include "demo/art/album_art.hpp"

#include "demo/art/dice.hpp"

#include <cmath>

namespace scrim::demo {
namespace {

constexpr double horizon = 0.66;

/// Hills that rise from the horizon at `shore` to `height` at `edge`.
void headland(cairo_t* cr, double shore, double edge, double height, double phase) {
    cairo_move_to(cr, shore, horizon);
    for (int i = 0; i <= 60; ++i) {
        const double t = i / 60.0;
        const double ridge = 1 + 0.2 * std::sin(9 * t + phase) + 0.07 * std::sin(23 * t + phase);
        cairo_line_to(cr, std::lerp(shore, edge, t), horizon - height * t * ridge);
    }
    cairo_line_to(cr, edge, horizon);
}

} // namespace

Image album_art(const Track& track, Size size) {
    Image image = make_image(size);
    const Canvas canvas{cairo_create(image.get())};
    cairo_t* cr = canvas.get();
    cairo_scale(cr, size.width, size.height);
    const Colour sky = rgb(track.sky);
    const Colour haze = rgb(track.haze);
    const Colour sun = rgb(track.sun);
    Dice dice(track.seconds);

    use_gradient(cr, {0, 0}, {0, horizon}, {sky, mix(sky, haze, 0.45), haze, mix(haze, sun, 0.6)});
    cairo_paint(cr);
    for (int i = 0; i < 40; ++i) {
        const Point star{dice.between(0, 1), dice.between(0, 0.3)};
        circle(cr, star, dice.between(0.0015, 0.0035));
        fill(cr, rgb(0xffffff, 0.9 - star.y * 2.8));
    }
    glow(cr, {0.5, 0.52}, 0.5, faded(sun, 0.5F));
    circle(cr, {0.5, 0.52}, 0.2);
    use_gradient(cr, {0, 0.32}, {0, 0.7}, {mix(sun, palette::white, 0.65), sun, haze});
    cairo_fill(cr);

    for (int near = 0; near < 3; ++near) {
        headland(cr, 0.44 - 0.07 * near, 0, 0.25 - 0.06 * near, dice.between(0, 6));
        headland(cr, 0.58 + 0.07 * near, 1, 0.21 - 0.05 * near, dice.between(0, 6));
        fill(cr, mix(haze, sky, 0.42 + 0.27 * near));
    }

    cairo_rectangle(cr, 0, horizon, 1, 1 - horizon);
    use_gradient(cr, {0, horizon}, {0, 1}, {mix(haze, sky, 0.4), mix(haze, sky, 0.85), sky});
    cairo_fill(cr);
    for (int i = 0; i < 11; ++i) {
        const double half = (0.17 - 0.013 * i) * dice.between(0.7, 1.15);
        const double y = horizon + 0.014 + 0.027 * i;
        const double x = 0.5 + dice.between(-0.02, 0.02);
        cairo_move_to(cr, x - half, y);
        cairo_line_to(cr, x + half, y);
        stroke(cr, faded(mix(sun, haze, i / 11.0), 0.95 - 0.06 * i), 0.009);
    }
    return image;
}

} // namespace scrim::demo
