#pragma once

#include "filters/base/geometry.hpp"

/// Luminance and contrast as WCAG 2 defines them.
namespace scrim {

/// From an sRGB level to linear light, and back.
double light_of(double level);
double level_of(double light);
double luminance_of(const Colour& colour);
double contrast_ratio(double luminance, double other);

/// The luminances that have just this contrast with `luminance`. They may lie outside 0 to 1.
double darker_by(double ratio, double luminance);
double lighter_by(double ratio, double luminance);

} // namespace scrim
