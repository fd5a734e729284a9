#pragma once

#include "filters/base/geometry.hpp"

#include <string>
#include <string_view>

namespace scrim {

class Scanner;

/// A CSS colour: a name, `#hex`, `rgb()`, `hsl()`, `hwb()` or `color(srgb ...)`. Throws Error.
Colour parse_colour(std::string_view text);

/// Takes one colour out of a longer text.
Colour read_colour(Scanner& scanner);

/// Text that parses back to exactly the same colour: `#rrggbb[aa]` where eight bits hold it.
std::string to_string(Colour colour);

} // namespace scrim
