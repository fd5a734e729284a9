#pragma once

#include "reference/image.hpp"

namespace scrim::reference {

struct Glass {
    Box frame;
    double corner_radius = 0;
    double bend = 0;
    double width = 0;
    double dispersion = 0;
    double rim = 0;
    double light_radians = 0;
};

/// The image as it is seen through the glass, whose corners are not cut off.
Image refracted(const Image& image, const Glass& glass);

} // namespace scrim::reference
