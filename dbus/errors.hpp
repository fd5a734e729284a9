#pragma once

#include "dbus/versions.hpp"

namespace scrim::bus {

/// The exception being handled, as an `org.scrim.Compositor1.Error.*`.
sdbus::Error current_error();

/// Runs `work`. Any exception but its own would pass through sdbus-c++ 1 into sd-bus's C frames.
template <typename Work>
auto answering_errors(Work work) {
    try {
        return work();
    } catch (...) {
        throw current_error();
    }
}

} // namespace scrim::bus
