#pragma once

#include "demo/art/canvas.hpp"

#include <string>
#include <vector>

namespace scrim::demo {

enum class Weight { Light, Regular, Medium, SemiBold };
enum class Align { Left, Centre, Right };

struct Type {
    double size = 16;
    Weight weight = Weight::Regular;
    Colour colour = palette::white;
    Align align = Align::Left;
    double tracking = 0; ///< Added between letters.
    Colour halo{0, 0, 0, 0};
};

/// Draws one line with its baseline at `at`, and returns its width.
double write(cairo_t* cr, const std::string& text, Point at, const Type& type);

/// Breaks at spaces into lines no wider than `width`.
std::vector<std::string> wrap(cairo_t* cr, const std::string& text, double width, const Type& type);

} // namespace scrim::demo
