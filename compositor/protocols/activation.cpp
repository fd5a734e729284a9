#include "compositor/protocols/activation.hpp"

namespace scrim {

Activation::Activation(wl_display* display, RequestHooks& requests, Desktop& desktop,
                       const RecentInput& input)
    : desktop_(desktop), input_(input) {
    // A token does not say who made it, and another client's serial is easy to guess.
    requests.on("xdg_activation_token_v1", "set_serial", [this](ClientRequest& request) {
        if (!input_.has(*Client::of(request.client()), request.unsigned_number(0))) {
            request.skip();
        }
    });
    listeners_.on<wlr_xdg_activation_v1_request_activate_event>(
        wlr_xdg_activation_v1_create(display)->events.request_activate, [this](const auto& asked) {
            desktop_.arrange_now();
            Window* window = window_of(*asked.surface);
            if (window == nullptr || !is_in_force(*asked.token)) {
                return;
            }
            if (window->shown) {
                activate(*window);
            } else {
                window->is_invited = true;
            }
        });
}

bool Activation::is_in_force(const wlr_xdg_activation_token_v1& token) const {
    if (token.seat != nullptr && input_.has(token.serial)) {
        return true;
    }
    const Window* maker = token.surface != nullptr ? window_of(*token.surface) : nullptr;
    return maker != nullptr && maker == desktop_.focused();
}

void Activation::activate(Window& window) {
    const auto is_locked = [this](const Window& which) {
        return desktop_.policy().look(which.id()).locked;
    };
    desktop_.raise(window);
    const Window* holder = desktop_.focused();
    if (!is_locked(window) &&
        (holder == nullptr || (holder->z <= window.z && !is_locked(*holder)))) {
        desktop_.focus(window);
    }
}

} // namespace scrim
