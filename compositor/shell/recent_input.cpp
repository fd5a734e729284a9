#include "compositor/shell/recent_input.hpp"

#include <algorithm>

namespace scrim {
namespace {

/// As long as wlroots keeps an activation token, so that a slow program can start meanwhile.
constexpr std::chrono::seconds input_lifetime{30};
constexpr std::size_t most_inputs_kept = 256;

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

RecentInput::RecentInput(wl_display* display) {
    wl_signal_init(&events.pressed);
    const auto watch = [](void* self, wl_protocol_logger_type type,
                          const wl_protocol_logger_message* message) {
        if (type == WL_PROTOCOL_LOGGER_EVENT) {
            contained([&] { static_cast<RecentInput*>(self)->note(*message); });
        }
    };
    event_watch_.reset(wl_display_add_protocol_logger(display, watch, this));
}

void RecentInput::note(const wl_protocol_logger_message& event) {
    const std::optional<bool> press = is_press(event);
    if (!press) {
        return;
    }
    const std::shared_ptr<Client> client = Client::of(wl_resource_get_client(event.resource));
    if (*press && !client->is_keyboard) {
        std::erase_if(inputs_, [&](const Input& input) { return input.client != client; });
    }
    if (*press || went_to(*client)) {
        inputs_.push_back({client, event.arguments[0].u, std::chrono::steady_clock::now()});
        if (inputs_.size() > most_inputs_kept) {
            inputs_.pop_front();
        }
    }
    if (*press) {
        wl_signal_emit(&events.pressed, nullptr);
    }
}

bool RecentInput::went_to(const Client& client) const {
    return std::ranges::any_of(inputs_,
                               [&](const Input& input) { return input.client.get() == &client; });
}

const Client* RecentInput::receiver_of(std::uint32_t serial) const {
    const auto input = std::ranges::find(inputs_, serial, &Input::serial);
    return input != inputs_.end() && std::chrono::steady_clock::now() - input->when < input_lifetime
               ? input->client.get()
               : nullptr;
}

} // namespace scrim
