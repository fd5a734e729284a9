#pragma once

#include "dbus/raw.hpp"

namespace scrim::bus {

inline constexpr std::size_t most_values_in_a_call = 32768;
inline constexpr std::size_t most_text_in_a_call = std::size_t{1} << 20U;

/// Throws Error if the call is over those limits, having read no further than they go: unpacking
/// the largest message that a bus carries would take seconds. Returns about how many bytes it
/// takes to keep the call unpacked.
std::size_t check_call_size(sd_bus_message* call);

} // namespace scrim::bus
