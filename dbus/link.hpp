#pragma once

#include "dbus/mirror.hpp"
#include "dbus/root_object.hpp"

#include <deque>

namespace scrim::bus {

/// The service on one live connection. It never waits for the daemon. Calls are read as fast as
/// they come and served from a queue, so that no caller waits behind another's flood.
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
        std::function<void()> wake; ///< Asks for a `dispatch`.
    };

    Link(Connection connection, int epoll, Context context);
    Link(const Link&) = delete;
    Link& operator=(const Link&) = delete;

    /// Joins the queue for the name, so the daemon hands it over as soon as it is free.
    void request_name();
    void state_changed() { state_changed_ = true; }
    void reconfigured() { root_.forget_filters(); }
    /// Sent by `dispatch`, after the changes of state that led to it.
    void post(Signal signal);

    /// Returns whether work is left that the socket will not announce. Throws if the bus is lost.
    bool dispatch();

private:
    static int on_message(sd_bus_message* message, void* link, sd_bus_error* error);
    static int on_subscribed(sd_bus_message* reply, void* link, sd_bus_error* error);
    static int on_name_reply(sd_bus_message* reply, void* link, sd_bus_error* error);

    /// Returns whether the message is dealt with, and so not for sd-bus.
    bool inspect(sd_bus_message* message);
    bool inspect_call(sd_bus_message* call);
    void queue(const IncomingCall& call, bool only_reads, std::function<void()> begin);
    void finished(const IncomingCall& call, bool changed_state);
    void release(const std::string& caller);

    bool read_messages();
    void serve_calls();
    void announce_changes();
    void compare_if_changed();
    void logging_errors(const std::function<void()>& work) const;
    std::uint64_t unsent() const;
    bool congested() const;
    bool writable() const;

    Context context_;
    bool state_changed_ = true;
    bool compared_ = false; ///< In this dispatch.
    bool dispatching_ = false;
    bool subscribed_ = false;
    /// The bus's policy knows scrim by its name, so any signal before then would reach everyone.
    bool owns_name_ = false;
    int failures_in_a_row_ = 0;
    std::string fatal_;
    std::deque<Signal> signals_;
    std::size_t signals_due_ = 0;   ///< Those that were posted before the last comparison.
    std::size_t current_bytes_ = 0; ///< Of the call that is being read.
    std::string last_refused_;      ///< A caller whose queue was full.

    Connection connection_;
    Watch watch_;
    RootObject root_;
    Mirror mirror_;
    CallQueue calls_;
};

} // namespace scrim::bus
