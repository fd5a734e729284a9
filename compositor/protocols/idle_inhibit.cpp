#include "compositor/protocols/idle_inhibit.hpp"

namespace scrim {

IdleInhibitors::IdleInhibitors(wl_display* display, Desktop& desktop) : desktop_(desktop) {
    listeners_.on<wlr_idle_inhibitor_v1>(
        wlr_idle_inhibit_v1_create(display)->events.new_inhibitor,
        [this, &desktop](auto& inhibitor) {
            inhibitors_[&inhibitor].on(inhibitor.events.destroy, [this, &desktop, &inhibitor] {
                desktop.rearrange();
                inhibitors_.erase(&inhibitor);
            });
            desktop.rearrange();
        });
}

bool IdleInhibitors::keep_lit(const Output& output) const {
    return std::any_of(inhibitors_.begin(), inhibitors_.end(), [&](const auto& entry) {
        const Window* window = window_of(*entry.first->surface);
        return window != nullptr && desktop_.is_seen(*window) && window->output == &output;
    });
}

} // namespace scrim
