#pragma once

// sdbus-c++ 1 cannot request a name, subscribe or close without waiting for the daemon, nor tell
// how much is queued. For those, we reach the sd-bus objects under it.

#include "dbus/versions.hpp"

#include <systemd/sd-bus.h>

namespace scrim::bus {

/// Borrowed from `message`.
sd_bus_message* raw_message(const sdbus::Message& message);
/// Borrowed from `connection`.
sd_bus* raw_bus(sdbus::IConnection& connection);

/// Passes on the result of an sd-bus function, or throws std::system_error if it is negative.
int checked(int result);

/// Whether the daemon sent this signal. Anyone can send one that only looks like it.
bool is_daemon_signal(sd_bus_message* message, const char* member);

/// Closes without flushing, which would wait for a daemon that does not read.
struct CloseAtOnce {
    sd_bus* bus = nullptr;
    void operator()(sdbus::IConnection* connection) const;
};

class Connection {
public:
    explicit Connection(std::unique_ptr<sdbus::IConnection> connection);
    sdbus::IConnection& operator*() const { return *connection_; }
    sd_bus* raw() const { return connection_.get_deleter().bus; }

private:
    std::unique_ptr<sdbus::IConnection, CloseAtOnce> connection_;
};

} // namespace scrim::bus
