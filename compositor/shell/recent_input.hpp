#pragma once

#include "compositor/clients/client.hpp"
#include "control/look.hpp"

#include <deque>

namespace scrim {

/// Whom the user is working with: the client that got the last touch, click or key, and the
/// on-screen keyboards beside it. wlroots would take any serial that a client has ever had.
class RecentInput {
public:
    explicit RecentInput(wl_display* display);

    bool went_to(const Client& client) const;
    /// Null unless the serial is that of such an event, of the last 30 seconds.
    const Client* receiver_of(std::uint32_t serial) const;
    bool has(const Client& client, std::uint32_t serial) const {
        return receiver_of(serial) == &client;
    }
    /// The user has pressed somewhere else.
    void forget() { inputs_.clear(); }

    struct {
        /// A press is about to be sent. What is sent meanwhile reaches the client before it.
        wl_signal pressed;
    } events{};

private:
    struct Input {
        std::shared_ptr<const Client> client;
        std::uint32_t serial;
        Instant when;
    };

    void note(const wl_protocol_logger_message& event);

    std::deque<Input> inputs_;
    Owned<wl_protocol_logger, wl_protocol_logger_destroy> event_watch_;
};

} // namespace scrim
