#include "compositor/shell/unseen_windows.hpp"

#include <cmath>

namespace scrim {
namespace {

/// Long enough for an app that starts hidden to paint itself, and for a passing window to pass.
constexpr std::chrono::seconds time_until_suspended{1};

double refresh_rate_of(const Window& window) {
    const int millihertz = window.output != nullptr ? window.output->device().refresh : 0;
    return millihertz > 0 ? millihertz / 1000.0 : 60;
}

} // namespace

UnseenWindows::UnseenWindows(wl_event_loop* loop, Desktop& desktop, const Surfaces& surfaces)
    : desktop_(desktop), surfaces_(surfaces), timer_(loop, [this] { wake(); }) {
    listeners_.on(desktop.events.arranged, [this] { follow(); });
}

std::optional<Instant> UnseenWindows::next_answer(const Window& window,
                                                  const Unseen& unseen) const {
    const double asked = desktop_.policy().look(window.id()).hidden_rate;
    const double rate = std::isinf(asked) ? refresh_rate_of(window) : asked;
    constexpr double once_a_day = 1.0 / 86400;
    if (rate < once_a_day) {
        return std::nullopt;
    }
    return unseen.answered_at +
           std::chrono::duration_cast<Instant::duration>(std::chrono::duration<double>(1 / rate));
}

/// A suspended client stops drawing, so one that is wanted fresh is never told.
std::optional<Instant> UnseenWindows::suspension(const Window& window, const Unseen& unseen) const {
    const WindowLook& look = desktop_.policy().look(window.id());
    if (!unseen.since || look.hidden_rate > usual_hidden_rate || look.stale_after_ms > 0) {
        return std::nullopt;
    }
    return *unseen.since + time_until_suspended;
}

void UnseenWindows::follow() {
    const Instant now = std::chrono::steady_clock::now();
    const std::unordered_map<WindowId, Unseen> before = std::exchange(unseen_, {});
    bool changed = false;
    for (const auto& window : desktop_.windows()) {
        std::optional<Instant> suspended_from;
        if (!desktop_.is_seen(*window)) {
            const auto known = before.find(window->id());
            Unseen& unseen = unseen_[window->id()] =
                known != before.end() ? known->second : Unseen{.answered_at = now};
            unseen.since =
                window->is_mapped() ? unseen.since.value_or(now) : std::optional<Instant>();
            suspended_from = suspension(*window, unseen);
            wake_by(next_answer(*window, unseen));
            wake_by(suspended_from > now ? suspended_from : std::nullopt);
        }
        const bool suspended = suspended_from && *suspended_from <= now;
        changed = std::exchange(window->is_suspended, suspended) != suspended || changed;
    }
    if (changed) {
        desktop_.rearrange();
    }
}

void UnseenWindows::note_waiting(const Window& window) {
    if (const auto found = unseen_.find(window.id()); found != unseen_.end()) {
        wake_by(next_answer(window, found->second));
    }
}

void UnseenWindows::wake_by(std::optional<Instant> time) {
    if (time && (!wakes_at_ || *time < *wakes_at_)) {
        wakes_at_ = time;
        timer_.restart(
            std::chrono::ceil<std::chrono::milliseconds>(*time - std::chrono::steady_clock::now()));
    }
}

void UnseenWindows::wake() {
    wakes_at_.reset();
    const Instant now = std::chrono::steady_clock::now();
    std::unordered_set<const Window*> due;
    for (const auto& window : desktop_.windows()) {
        const auto found = unseen_.find(window->id());
        if (found == unseen_.end()) {
            continue;
        }
        if (const auto answer = next_answer(*window, found->second); answer && *answer <= now) {
            found->second.answered_at = now;
            due.insert(window.get());
        }
        if (const auto from = suspension(*window, found->second); from && !window->is_suspended) {
            *from <= now ? desktop_.rearrange() : wake_by(from);
        }
    }
    std::vector<wlr_surface*> answered;
    for (wlr_surface* surface : surfaces_.all()) {
        const Window* window = wlr::wants_frame_done(surface) ? window_of(*surface) : nullptr;
        if (due.contains(window)) {
            answered.push_back(surface);
        } else if (window != nullptr) {
            note_waiting(*window);
        }
    }
    wlr::send_frame_done(answered);
}

} // namespace scrim
