#pragma once

#include "filters/plan/graph.hpp"

namespace scrim {

/// Shrinks the `crop` of a texture to `size`, so that each pixel is the average of the texels under
/// it. One axis is done in a cached pass. The step that is returned does the other, and reads as if
/// its target were the shrunk picture.
Step area_average(Graph& graph, Input texture, Rect crop, Size size);

} // namespace scrim
