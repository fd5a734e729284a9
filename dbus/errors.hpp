#pragma once

#include "dbus/incoming_call.hpp"

namespace scrim::bus {

/// The exception being handled, as an `org.scrim.Compositor1.Error.*`.
sdbus::Error current_error();

/// Runs `work`, and answers `call` with what it throws, which must not reach sd-bus's C frames.
template <typename Work>
void refusing_errors(const IncomingCall& call, Work work) {
    try {
        work();
    } catch (...) {
        call.refuse(current_error());
    }
}

} // namespace scrim::bus
