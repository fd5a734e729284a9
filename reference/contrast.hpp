#pragma once

#include "reference/image.hpp"

namespace scrim::reference {

// As WCAG 2 defines them. Alpha is ignored.
double relative_luminance(const Pixel& colour);
double contrast_between(const Pixel& colour, const Pixel& other);

/// Mixes each colour with black or white, by the least share that gives it this contrast.
Image legible(const Image& image, double ratio, Colour text);

} // namespace scrim::reference
