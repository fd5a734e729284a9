#pragma once

#include "filters/effects/context.hpp"

namespace scrim {

/// The sigma, in logical pixels, that an output's effect gives a window at `depth`.
double defocus_of(const Effect& output_effect, float depth);

/// Blurs one window before it is stacked, so it takes in nothing from those in front of it.
Image defocused(const FilterContext& context, const Image& window, double sigma);

} // namespace scrim
