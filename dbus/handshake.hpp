#pragma once

#include "dbus/raw.hpp"
#include "dbus/service.hpp"

#include <optional>
#include <thread>

namespace scrim::bus {

/// `system` or `session`.
const char* name_of(BusKind kind);

/// One attempt to connect. sdbus-c++ waits for the daemon's greeting, for over a minute if none
/// comes, so a thread does that and nothing else. It reads the address from the environment.
class Handshake {
public:
    explicit Handshake(BusKind kind);
    /// Leaves a thread that is still waiting to end by itself.
    ~Handshake();
    Handshake(const Handshake&) = delete;
    Handshake& operator=(const Handshake&) = delete;

    /// Readable once the attempt has ended.
    int fd() const;
    bool ended() const;
    /// Call once, after it has ended. Throws std::runtime_error with the reason if it failed.
    Connection take();

private:
    struct Outcome;
    std::shared_ptr<Outcome> outcome_;
    std::thread thread_;
};

} // namespace scrim::bus
