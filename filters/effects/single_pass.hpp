#pragma once

#include "filters/effects/context.hpp"

namespace scrim {

// The three kinds of filter that are one GLSL file and nothing else.

Image per_pixel(const FilterContext& context, const Image& image, const Filter& filter);
Image warped(const FilterContext& context, const Image& image, const Filter& filter);
Image gathered(const FilterContext& context, const Image& image, const Filter& filter);

} // namespace scrim
