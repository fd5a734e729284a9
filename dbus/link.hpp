#pragma once

#include "dbus/mirror.hpp"
#include "dbus/root_object.hpp"

#include <deque>

namespace scrim::bus {

/// The service on one live connection. It never waits for the daemon.
class Link {
public:
    enum class Name { Owned, Taken, Refused };
    using Signal = std::function<void(RootObject&)>;

    struct Context {
        Control& control;
        Screenshots& screenshots;
        std::set<std::string>& holders; ///< Callers that hold an effect.
        std::function<void(const std::string&)> log;
        /// `reason` is the daemon's, for a refusal.
        std::function<void(Name, const std::string& reason)> name_changed;
    };

    Link(Connection connection, int epoll, Context context);
    Link(const Link&) = delete;
    Link& operator=(const Link&) = delete;

    /// Joins the queue for the name, so the daemon hands it over as soon as it is free.
    void request_name();
    void state_changed() { state_changed_ = true; }
    /// Sent by `dispatch`, after the changes of state that led to it.
    void post(Signal signal);

    /// Returns whether work is left that the socket will not announce. Throws if the bus is lost.
    bool dispatch();

private:
    static int on_message(sd_bus_message* message, void* link, sd_bus_error* error);
    static int on_subscribed(sd_bus_message* reply, void* link, sd_bus_error* error);
    static int on_name_reply(sd_bus_message* reply, void* link, sd_bus_error* error);

    void inspect(sd_bus_message* message);
    bool process_messages();
    void refresh();
    std::uint64_t unsent() const;
    bool congested() const;
    bool writable() const;

    Context context_;
    bool state_changed_ = true;
    bool refreshed_ = false; ///< In this dispatch.
    bool subscribed_ = false;
    int failures_in_a_row_ = 0;
    std::string fatal_;
    std::deque<Signal> signals_;

    Connection connection_;
    Watch watch_;
    RootObject root_;
    Mirror mirror_;
};

} // namespace scrim::bus
