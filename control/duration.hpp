#pragma once

#include "control/scalar.hpp"

#include <chrono>
#include <optional>

namespace scrim {

/// `200ms`, `0.2s`, or a bare number of milliseconds. Nothing if it is none of these, or more
/// milliseconds than 32 bits hold.
std::optional<std::chrono::milliseconds> duration_in(std::string_view text);

/// As `duration_in` reads it: `200ms`.
std::string duration_text(std::chrono::milliseconds duration);

} // namespace scrim
