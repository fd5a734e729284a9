#pragma once

#include "compositor/loop/sources.hpp"

namespace scrim {

/// Tells systemd that scrim is ready, alive and stopping. The watchdog is fed by the event loop, so
/// it bites if the loop stalls. Without systemd it does nothing.
class Supervision {
public:
    explicit Supervision(wl_event_loop* loop);
    ~Supervision();

private:
    void feed();

    std::chrono::milliseconds interval_{0};
    Timer timer_;
};

} // namespace scrim
