#pragma once

#include "compositor/protocols/background_effect.hpp"
#include "compositor/protocols/idle_inhibit.hpp"

#include <chrono>
#include <map>

namespace scrim {

/// ext-idle-notify, which wlroots 0.15 lacks: tells a program such as swayidle when the user has
/// done nothing for a time of its choice.
class IdleNotifier {
public:
    /// Past this a client is disconnected.
    static constexpr int most_per_client = 64;

    /// `input` is emitted whenever the user does something.
    IdleNotifier(wl_display* display, Desktop& desktop, const IdleInhibitors& inhibitors,
                 wl_signal& input);

    /// Answers a client's request.
    void add(wl_resource* notifier, std::uint32_t id, std::chrono::milliseconds timeout,
             bool heeds_inhibitors);

private:
    struct Notification {
        std::chrono::milliseconds timeout{0};
        bool heeds_inhibitors = true;
        bool is_idle = false;
        Instant quiet_since;
        std::optional<Timer> timer;
    };

    void note_input();
    /// Ends its idleness, and counts from `now`.
    void restart(wl_resource* resource, Notification& notification, Instant now);
    void check(wl_resource* resource, Notification& notification) const;

    wl_event_loop* loop_;
    bool inhibited_ = false;
    std::map<wl_resource*, Notification> notifications_;
    Global global_;
    Listeners listeners_;
};

} // namespace scrim
