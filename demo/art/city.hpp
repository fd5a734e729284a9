#pragma once

#include "demo/art/canvas.hpp"

namespace scrim::demo {

/// Paints the city at night: the part of it that `area` covers, in the pixels of `project`.
Image paint_city(Box area);

} // namespace scrim::demo
