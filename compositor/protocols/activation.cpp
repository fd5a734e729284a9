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
            window->is_invited = invitation_by(*asked.token, window->client_identity());
            if (window->shown && desktop_.may_interrupt(*window)) {
                activate(*window);
            }
        });
}

bool Activation::is_in_force(const wlr_xdg_activation_token_v1& token) const {
    if (token.seat != nullptr && input_.receiver_of(token.serial) != nullptr) {
        return true;
    }
    const Window* maker = token.surface != nullptr ? window_of(*token.surface) : nullptr;
    return maker != nullptr && maker == desktop_.focused();
}

std::function<bool()> Activation::invitation_by(const wlr_xdg_activation_token_v1& token,
                                                const Identity& guest) const {
    const Window* host = token.surface != nullptr ? window_of(*token.surface) : nullptr;
    return [this, guest, host = host != nullptr ? host->id() : 0,
            serial = token.seat != nullptr ? std::optional(token.serial) : std::nullopt] {
        const Client* used = serial ? input_.receiver_of(*serial) : nullptr;
        // Or any app that was once touched could let itself in.
        return (used != nullptr && !used->identity().is_same_party_as(guest)) ||
               (desktop_.focused() != nullptr && desktop_.focused()->id() == host);
    };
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
