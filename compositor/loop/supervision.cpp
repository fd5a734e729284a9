#include "compositor/loop/supervision.hpp"

#include <systemd/sd-daemon.h>

namespace scrim {

Supervision::Supervision(wl_event_loop* loop) : timer_(loop, [this] { feed(); }) {
    sd_notify(0, "READY=1");
    if (std::uint64_t microseconds = 0; sd_watchdog_enabled(0, &microseconds) > 0) {
        interval_ = std::chrono::milliseconds(microseconds / 3000);
        timer_.restart(interval_);
    }
}

Supervision::~Supervision() {
    sd_notify(0, "STOPPING=1");
}

void Supervision::feed() {
    sd_notify(0, "WATCHDOG=1");
    timer_.restart(interval_);
}

} // namespace scrim
