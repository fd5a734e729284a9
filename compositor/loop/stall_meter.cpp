#include "compositor/loop/stall_meter.hpp"

#include <poll.h>

#include <algorithm>
#include <system_error>

namespace scrim {

void StallMeter::start() {
    const auto fire = [](void* meter) {
        static_cast<StallMeter*>(meter)->end_turn();
        return 0;
    };
    after_each_turn_.reset(
        wl_event_loop_add_timer(wl_display_get_event_loop(display_), fire, this));
    if (!after_each_turn_) {
        throw std::system_error(errno, std::generic_category(), "cannot add to the event loop");
    }
    wl_event_source_check(after_each_turn_.get());
}

void StallMeter::end_turn() {
    wl_event_loop* const loop = wl_display_get_event_loop(display_);
    // What libwayland does before it sleeps. Flushing can end a client, which leaves idle work.
    wl_display_flush_clients(display_);
    wl_event_loop_dispatch_idle(loop);
    wl_display_flush_clients(display_);
    if (woke_at_) {
        longest_ = std::max(longest_, std::chrono::steady_clock::now() - *woke_at_);
    }
    if (!stopped_) {
        pollfd events{.fd = wl_event_loop_get_fd(loop), .events = POLLIN};
        poll(&events, 1, -1);
    }
    woke_at_ = std::chrono::steady_clock::now();
}

} // namespace scrim
