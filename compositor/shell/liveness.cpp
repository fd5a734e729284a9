#include "compositor/shell/liveness.hpp"

namespace scrim {
namespace {

constexpr std::chrono::seconds round_length{1};
/// Counted in rounds and not by the clock, so that no client is blamed when scrim itself was held.
constexpr int most_silent_rounds = 4;

/// False if the client has bound nothing that takes a ping. wlroots' own pings would miss both a
/// client that has only layer surfaces and an answer that comes late.
bool send_ping(wl_client* client, std::uint32_t serial) {
    const std::vector<wl_resource*> shells = resources_of(client, "xdg_wm_base");
    for (wl_resource* shell : shells) {
        xdg_wm_base_send_ping(shell, serial);
    }
    return !shells.empty();
}

} // namespace

Liveness::Liveness(wl_display* display, RequestHooks& requests, Desktop& desktop)
    : display_(display), desktop_(desktop),
      next_stale_(wl_display_get_event_loop(display), [this] { await_staleness(); }),
      next_round_(wl_display_get_event_loop(display), [this] { ping(); }),
      note_answers_(wl_display_get_event_loop(display), [this] { note_answers(); }) {
    requests.on("xdg_wm_base", "pong", [this](const ClientRequest& request) {
        answered_.insert(request.client());
        note_answers_.request();
    });
    listeners_.on(desktop.events.committed, [this] { ping_soon(); });
    listeners_.on(desktop.events.arranged, [this] {
        ping_soon();
        await_staleness();
    });
}

void Liveness::ping_soon() {
    pings_everyone_ = true;
    next_round_.start(round_length);
}

void Liveness::await_staleness() {
    std::optional<Instant> soonest;
    for (const auto& window : desktop_.windows()) {
        const std::optional<Instant> due = window->stale_at(desktop_.policy().look(window->id()));
        if (due && !window->is_stale) {
            soonest = std::min(*due, soonest.value_or(*due));
        }
    }
    const Instant now = std::chrono::steady_clock::now();
    if (!soonest) {
        next_stale_.stop();
    } else if (*soonest <= now) {
        desktop_.rearrange();
    } else {
        next_stale_.restart(std::chrono::ceil<std::chrono::milliseconds>(*soonest - now));
    }
}

void Liveness::ping() {
    const bool everyone = std::exchange(pings_everyone_, false);
    const std::map<WindowId, int> before = std::exchange(silences_, {});
    std::map<wl_client*, bool> pinged;
    bool changed = false;
    for (const auto& window : desktop_.windows()) {
        const WindowLook& look = desktop_.policy().look(window->id());
        if (!window->is_mapped() || !window->is_responding) {
            continue;
        }
        if (const auto owed = before.find(window->id()); owed != before.end()) {
            silences_[window->id()] = owed->second + 1;
            window->is_responding = owed->second + 1 < most_silent_rounds;
            changed = changed || !window->is_responding;
        } else if (everyone || look.is_protected || look.stale_after_ms > 0) {
            const auto [client, is_new] = pinged.try_emplace(window->client());
            if (is_new) {
                client->second = send_ping(window->client(), wl_display_next_serial(display_));
            }
            if (client->second) {
                silences_[window->id()] = 0;
            }
        }
    }
    if (!silences_.empty()) {
        next_round_.start(round_length);
    }
    if (changed) {
        wl_signal_emit(&desktop_.events.responding_changed, nullptr);
    }
}

void Liveness::note_answers() {
    const std::set<const wl_client*> answered = std::exchange(answered_, {});
    bool changed = false;
    for (const auto& window : desktop_.windows()) {
        if (answered.contains(window->client())) {
            silences_.erase(window->id());
            changed = !std::exchange(window->is_responding, true) || changed;
        }
    }
    if (changed) {
        ping_soon();
        wl_signal_emit(&desktop_.events.responding_changed, nullptr);
    }
}

} // namespace scrim
