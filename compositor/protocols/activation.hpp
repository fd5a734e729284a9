#pragma once

#include "compositor/shell/desktop.hpp"
#include "compositor/shell/recent_input.hpp"

namespace scrim {

/// xdg-activation-v1. The client that the user is working with can have a window raised among its
/// equals and given the keyboard.
class Activation {
public:
    Activation(wl_display* display, RequestHooks& requests, Desktop& desktop,
               const RecentInput& input);

private:
    bool is_in_force(const wlr_xdg_activation_token_v1& token) const;
    std::function<bool()> invitation_by(const wlr_xdg_activation_token_v1& token,
                                        const Identity& guest) const;
    void activate(Window& window);

    Desktop& desktop_;
    const RecentInput& input_;
    Listeners listeners_;
};

} // namespace scrim
