#include "demo/art/icons.hpp"

#include <sstream>

namespace scrim::demo {
namespace {

void trace(cairo_t* cr, const char* path) {
    std::istringstream in(path);
    Point a;
    Point b;
    Point c;
    for (char verb = 0; in >> verb;) {
        if (verb == 'M' && in >> a.x >> a.y) {
            cairo_move_to(cr, a.x, a.y);
        } else if (verb == 'L' && in >> a.x >> a.y) {
            cairo_line_to(cr, a.x, a.y);
        } else if (verb == 'C' && in >> a.x >> a.y >> b.x >> b.y >> c.x >> c.y) {
            cairo_curve_to(cr, a.x, a.y, b.x, b.y, c.x, c.y);
        } else if (verb == 'O' && in >> a.x >> a.y >> b.x) {
            circle(cr, a, b.x);
        } else {
            cairo_close_path(cr);
        }
    }
}

} // namespace

void draw(cairo_t* cr, const Icon& icon, Point centre, double size, Colour colour) {
    const Saved saved(cr);
    cairo_translate(cr, centre.x - size / 2, centre.y - size / 2);
    cairo_scale(cr, size / 24, size / 24);
    trace(cr, icon.solid);
    use(cr, colour);
    cairo_fill_preserve(cr); // Stroking it too rounds the corners.
    trace(cr, icon.lines);
    stroke(cr, colour, 1.8);
}

} // namespace scrim::demo
