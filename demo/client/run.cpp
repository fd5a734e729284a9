#include "demo/client/run.hpp"

#include "demo/client/controller.hpp"
#include "demo/client/seat.hpp"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <list>

namespace scrim::demo {
namespace {

using Clock = std::chrono::steady_clock;

/// Frame callbacks pace the motion. This only keeps time going when none come.
constexpr int tick_ms = 200;

/// Waits for either connection and dispatches Wayland's events. False once the compositor is gone.
bool wait(wl_display* display, pollfd bus, int timeout_ms) {
    if (wl_display_prepare_read(display) == 0) {
        const bool unsent = wl_display_flush(display) < 0 && errno == EAGAIN;
        std::array<pollfd, 2> requests{
            {{.fd = wl_display_get_fd(display), .events = short(POLLIN | (unsent ? POLLOUT : 0))},
             bus}};
        poll(requests.data(), requests.size(), timeout_ms);
        wl_display_read_events(display); // Does not block if there are none.
    }
    wl_display_dispatch_pending(display);
    if (wl_display_get_error(display) == EPROTO) {
        throw std::runtime_error("the compositor reported a protocol error");
    }
    return wl_display_get_error(display) == 0;
}

} // namespace

void run(const RunOptions& options) {
    const Display display;
    Show show(options.show);
    Controller controller({.system_bus = options.system_bus, .fade = options.show.moving});
    std::list<Window> windows;
    for (const auto make_view : all_views) {
        windows.emplace_back(display, make_view());
    }
    Seat seat(display, show);

    const int timeout_ms = options.show.moving || options.show.touring ? tick_ms : -1;
    bool may_open = false;
    bool ready = false;
    Clock::time_point last = Clock::now();
    while (std::ranges::none_of(windows, &Window::closed)) {
        const Clock::time_point now = Clock::now();
        show.advance(std::chrono::duration<double>(now - last).count());
        last = now;
        controller.update(show.state());
        // The first keys say how the windows are to appear, so they go first.
        may_open = may_open || !controller.waiting();
        bool caught_up = may_open;
        if (may_open) {
            for (Window& window : windows) {
                window.present(show.state());
                caught_up = caught_up && window.has_caught_up(show.state());
            }
        }
        if (!ready && controller.settled() && caught_up) {
            if (controller.refusals() > 0) {
                throw std::runtime_error("the compositor refused the first step");
            }
            wl_display_roundtrip(display.connection.get());
            std::puts("ready");
            std::fflush(stdout);
            ready = true;
        } else if (!wait(display.connection.get(), controller.poll_request(), timeout_ms)) {
            return;
        }
    }
}

} // namespace scrim::demo
