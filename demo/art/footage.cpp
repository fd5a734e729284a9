#include "demo/art/footage.hpp"

#include <cmath>

namespace scrim::demo {

void ridge(cairo_t* cr, Size frame, const Ridge& hills) {
    cairo_move_to(cr, 0, frame.height);
    for (int x = 0; x <= frame.width; x += 4) {
        const double along = (x + hills.travelled) / hills.spacing * 3;
        const double rise = 0.62 * (1 - 2 * std::abs(std::sin(along))) +
                            0.3 * std::sin(along * 0.73 + 1) + 0.1 * std::sin(along * 5.1) +
                            0.04 * std::sin(along * 13.7);
        cairo_line_to(cr, x, hills.level - hills.height * rise);
    }
    cairo_line_to(cr, frame.width, frame.height);
    cairo_close_path(cr);
}

double looped(double position, double length, double margin) {
    const double span = length + 2 * margin;
    return position - span * std::floor((position + margin) / span);
}

} // namespace scrim::demo
