#pragma once

#include "dbus/incoming_call.hpp"
#include "dbus/mirror.hpp"

#include <optional>

namespace scrim::bus {

/// A call of `Get`, `GetAll` or `GetManagedObjects` that reads windows or outputs. sd-bus would
/// answer it as it comes, ahead of its caller's earlier calls and of other callers' turns.
class PropertyRead {
public:
    /// Empty for any other message, which is left to sd-bus.
    static std::optional<PropertyRead> of(sd_bus_message* message);

    const IncomingCall& call() const { return call_; }
    /// Throws std::system_error.
    void answer(Mirror& mirror) const;

private:
    explicit PropertyRead(sd_bus_message* message) : call_(message) {}

    IncomingCall call_;
    std::optional<std::string> path_;     ///< Unset for all objects.
    std::optional<std::string> property_; ///< Unset for all of them.
};

} // namespace scrim::bus
