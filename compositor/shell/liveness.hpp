#pragma once

#include "compositor/loop/request_hooks.hpp"
#include "compositor/shell/desktop.hpp"

#include <set>

namespace scrim {

/// Notices frozen clients: it has windows arranged when one's `stale-after` runs out, and pings.
///
/// So that an idle screen sleeps, pings go on only for protected windows and those with a
/// `stale-after`. Other clients get one a second after anything has happened.
class Liveness {
public:
    Liveness(wl_display* display, RequestHooks& requests, Desktop& desktop);

    /// Someone wants to know whether the clients respond.
    void ping_soon();

private:
    void await_staleness();
    void ping();
    void note_answers();

    wl_display* display_;
    Desktop& desktop_;
    bool pings_everyone_ = false;
    /// For each window whose client owes an answer, the rounds that it has let pass.
    std::map<WindowId, int> silences_;
    std::set<const wl_client*> answered_;
    Timer next_stale_;
    Timer next_round_;
    Deferred note_answers_;
    Listeners listeners_;
};

} // namespace scrim
