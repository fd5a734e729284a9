#pragma once

#include "control/record.hpp"
#include "dbus/raw.hpp"

#include <functional>
#include <vector>

namespace scrim::bus {

/// A method call that is kept, to be answered later. It must die before its connection.
class IncomingCall {
public:
    explicit IncomingCall(sd_bus_message* message)
        : message_(sd_bus_message_ref(message), sd_bus_message_unref) {}

    /// A unique bus name.
    std::string caller() const;
    bool wants_reply() const { return sd_bus_message_get_expect_reply(message_.get()) > 0; }

    /// `fill` appends the results. Throws std::system_error.
    void reply(const std::function<void(sd_bus_message*)>& fill) const;
    /// Replies with `aa{sv}`, many times faster than sdbus-c++'s variants would.
    void reply(const std::vector<Record>& records) const;
    void refuse(const sdbus::Error& error) const;

private:
    std::shared_ptr<sd_bus_message> message_;
};

/// Appends a container, whose content `fill` appends.
template <typename Fill>
void append_container(sd_bus_message* message, char type, const char* contents, Fill fill) {
    checked(sd_bus_message_open_container(message, type, contents));
    fill();
    checked(sd_bus_message_close_container(message));
}

/// Appends `value` as a variant of a basic type. A value of another kind gives zero or no text.
void append_variant(sd_bus_message* message, char type, const KeyValue& value);

} // namespace scrim::bus
