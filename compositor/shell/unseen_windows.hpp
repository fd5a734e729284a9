#pragma once

#include "compositor/shell/desktop.hpp"

namespace scrim {

/// Paces the windows that no frame answers. They get their frame callbacks at their `hidden-rate`,
/// so that their clients neither spin nor hang, and after a while they are suspended.
class UnseenWindows {
public:
    UnseenWindows(wl_event_loop* loop, Desktop& desktop, const Surfaces& surfaces);

    /// One of its surfaces waits for a frame callback.
    void note_waiting(const Window& window);

private:
    struct Unseen {
        std::optional<Instant> since; ///< Unset until it is mapped.
        Instant answered_at;
    };

    void follow();
    void wake();
    void wake_by(std::optional<Instant> time);
    std::optional<Instant> next_answer(const Window& window, const Unseen& unseen) const;
    std::optional<Instant> suspension(const Window& window, const Unseen& unseen) const;

    Desktop& desktop_;
    const Surfaces& surfaces_;
    std::unordered_map<WindowId, Unseen> unseen_;
    std::optional<Instant> wakes_at_;
    Timer timer_;
    Listeners listeners_;
};

} // namespace scrim
