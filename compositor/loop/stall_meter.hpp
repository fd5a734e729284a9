#pragma once

#include "filters/base/owned.hpp"

#include <wayland-server-core.h>

#include <chrono>
#include <optional>

namespace scrim {

/// Times each turn of the event loop, from waking to being ready for more.
///
/// libwayland tells when a turn ends but not when it wakes. So at the end of each, this does the
/// sleeping for it. `wl_display_terminate` makes the loop's descriptor readable, which ends that.
class StallMeter {
public:
    explicit StallMeter(wl_display* display) : display_(display) {}
    StallMeter(const StallMeter&) = delete;
    StallMeter& operator=(const StallMeter&) = delete;

    std::chrono::duration<double, std::milli> longest() const { return longest_; }
    /// Call it last before running the loop, since it must come after all else in a turn.
    void start();
    /// The loop is to end, so there must be no more sleeping.
    void stop() { stopped_ = true; }

private:
    void end_turn();

    wl_display* display_;
    Owned<wl_event_source, wl_event_source_remove> after_each_turn_;
    std::optional<std::chrono::steady_clock::time_point> woke_at_;
    std::chrono::steady_clock::duration longest_{};
    bool stopped_ = false;
};

} // namespace scrim
