#pragma once

#include "filters/base/geometry.hpp"

#include <string>
#include <string_view>

namespace scrim {

/// A CSS colour: a name, `#hex`, `rgb()`, `hsl()` or `hwb()`. Alpha is straight. Throws Error.
Colour parse_colour(std::string_view text);

/// Text that parses back to exactly the same colour: `#rrggbb[aa]` where eight bits hold it.
std::string to_string(Colour colour);

} // namespace scrim
