#pragma once

#include "dbus/events.hpp"
#include "dbus/org.scrim.Compositor1-proxy.h"
#include "dbus/raw.hpp"
#include "dbus/service.hpp"

#include <optional>

namespace scrim::ctl {

/// A connection to the bus that has the service: `only`, else the session's, else the system's.
/// It starts neither a bus nor a service. Throws Error of the kind NotFound, saying what it found.
bus::Connection find_service(std::optional<BusKind> only);

/// The running compositor. Its methods throw sdbus::Error.
class Client final : public sdbus::ProxyInterfaces<org::scrim::Compositor1_proxy> {
public:
    explicit Client(const bus::Connection& connection);
    ~Client();
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;

    /// Handles signals until `done` or the deadline. Throws Error if the compositor leaves.
    void listen(const std::function<bool()>& done,
                bus::Clock::time_point deadline = bus::Clock::time_point::max());

    const bus::Connection& connection() const { return connection_; }

    std::function<void(const std::string& target, const std::string& what)> transition_ended;
    std::function<void(const std::string& output, int level)> quality_changed;
    std::function<void(const std::string& error)> reloaded;
    std::function<void(const std::string& key, bool pressed)> key;

private:
    void onTransitionEnded(const std::string& target, const std::string& what) override;
    void onQualityChanged(const std::string& output, const std::int32_t& level) override;
    void onReloaded(const std::string& error) override;
    void onKey(const std::string& name, const bool& pressed) override;

    const bus::Connection& connection_;
    sdbus::Slot departure_;
    bool gone_ = false;
};

/// What to tell the user of a call that failed.
std::string describe(const sdbus::Error& error);

} // namespace scrim::ctl
