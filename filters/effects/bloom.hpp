#pragma once

#include "filters/effects/context.hpp"

namespace scrim {

/// The bloom that ends a window's effect, if it can be shared with the window's neighbours.
const Filter* shareable_bloom(const Effect& effect);

/// The light of several windows, bottom first, through one small buffer. It is drawn as their
/// bounding rectangles, and the stencil lights an overlap once.
std::vector<Draw> shared_glow(const FilterContext& context, const std::vector<Image>& windows,
                              const Filter& bloom);

} // namespace scrim
