#pragma once

#include "filters/effects/context.hpp"

namespace scrim {

Image build_blur(const FilterContext& context, const Image& image, const Filter& filter);

} // namespace scrim
