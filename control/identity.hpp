#pragma once

#include <optional>
#include <string>

namespace scrim {

/// Who a client is, by the word of the kernel and of its sandbox, and not by its own.
struct Identity {
    unsigned user = 0;
    int process = 0; ///< 0 if it is outside scrim's PID namespace.
    /// It runs as root, as scrim's own user or as a member of `scrim-control`, in no sandbox.
    bool trusted = true;
    /// The app id that its sandbox gives, which may be empty. Unset outside a sandbox.
    std::optional<std::string> sandbox;
    bool operator==(const Identity&) const = default;

    /// They could read each other's files and memory, so scrim need not keep them apart.
    bool is_same_party_as(const Identity& other) const {
        return user == other.user && sandbox == other.sandbox;
    }
};

} // namespace scrim
