#pragma once

#include "filters/base/picture.hpp"

#include <cstdint>

namespace scrim::test {

/// Each level of red and green, with these levels of blue.
Picture colours_with_blue(int first, int last, int step = 1);

/// What a filter has done to opaque colours, for text of one colour.
struct Legibility {
    double least_ratio = 21;
    double most_ratio_of_changed = 0;    ///< After the change.
    double most_ratio_before_change = 0; ///< Of a colour that was changed.
    double most_degrees_of_hue = 0; ///< Among colours that stay far enough from grey to have one.
};
Legibility legibility_of(const Picture& before, const Picture& after, Colour text);

} // namespace scrim::test
