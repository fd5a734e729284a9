#include "compositor/protocols/activation.hpp"

namespace scrim {
namespace {

/// As long as wlroots keeps a token, so that a slow program can start meanwhile.
constexpr std::chrono::seconds input_lifetime{30};
constexpr std::size_t most_inputs_kept = 64;

/// Whether it is a press or a release, if it is a button, key or touch event at all.
std::optional<bool> is_press(const wl_protocol_logger_message& event) {
    const std::string_view interface = wl_resource_get_class(event.resource);
    const std::string_view name = event.message->name;
    if ((interface == "wl_pointer" && name == "button") ||
        (interface == "wl_keyboard" && name == "key")) {
        return event.arguments[3].u != 0;
    }
    if (interface == "wl_touch" && (name == "down" || name == "up")) {
        return name == "down";
    }
    return std::nullopt;
}

} // namespace

Activation::Activation(wl_display* display, Desktop& desktop) : desktop_(desktop) {
    const auto watch = [](void* self, wl_protocol_logger_type type,
                          const wl_protocol_logger_message* message) {
        if (type == WL_PROTOCOL_LOGGER_EVENT) {
            static_cast<Activation*>(self)->note(*message);
        }
    };
    event_watch_.reset(wl_display_add_protocol_logger(display, watch, this));
    listeners_.on<wlr_xdg_activation_v1_request_activate_event>(
        wlr_xdg_activation_v1_create(display)->events.request_activate, [this](const auto& asked) {
            desktop_.arrange_now();
            // A window that is not shown yet is raised and focused when it maps.
            Window* window = window_of(*asked.surface);
            if (window != nullptr && window->shown && is_in_force(*asked.token)) {
                activate(*window);
            }
        });
}

void Activation::note(const wl_protocol_logger_message& event) {
    const std::optional<bool> press = is_press(event);
    const wl_client* client = wl_resource_get_client(event.resource);
    if (press.value_or(false) && std::exchange(pressed_client_, client) != client) {
        inputs_.clear();
    }
    if (press && client == pressed_client_) {
        inputs_.push_back({event.arguments[0].u, std::chrono::steady_clock::now()});
        if (inputs_.size() > most_inputs_kept) {
            inputs_.pop_front();
        }
    }
}

bool Activation::is_in_force(const wlr_xdg_activation_token_v1& token) const {
    // With a seat, wlroots has checked that the serial was sent to the token's maker.
    const auto input = std::ranges::find(inputs_, token.serial, &Input::serial);
    if (token.seat != nullptr && input != inputs_.end() &&
        std::chrono::steady_clock::now() - input->when < input_lifetime) {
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
