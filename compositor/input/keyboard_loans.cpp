#include "compositor/input/keyboard_loans.hpp"

#include "compositor/wlr/input.hpp"

namespace scrim {
namespace {

constexpr std::chrono::seconds longest_wait_for_pong{1};
constexpr std::size_t most_events_waiting = 64;

/// Speaks to one client's keyboards, behind the seat's back.
class ClientKeyboards {
public:
    ClientKeyboards(wlr_seat& seat, wl_client* client)
        : client_(wlr_seat_client_for_wl_client(&seat, client)) {}

    void enter(wlr_surface& surface) const {
        wl_array no_keys{};
        send(wl_keyboard_send_enter, surface.resource, &no_keys);
    }
    void leave(wlr_surface& surface) const { send(wl_keyboard_send_leave, surface.resource); }
    void operator()(const KeyboardLoans::Key& key) const {
        send(wl_keyboard_send_key, key.time, key.code, wlr::key_state(key.pressed));
    }
    void operator()(const wlr_keyboard_modifiers& now) const {
        send(wl_keyboard_send_modifiers, now.depressed, now.latched, now.locked, now.group);
    }

private:
    template <typename Send, typename... Arguments>
    void send(Send event, Arguments... arguments) const {
        if (client_ != nullptr) {
            const std::uint32_t serial = wlr_seat_client_next_serial(client_);
            for (wl_resource* keyboard : wlr::resources_in(client_->keyboards)) {
                event(keyboard, serial, arguments...);
            }
        }
    }

    wlr_seat_client* client_;
};

/// The surface that has the seat's focus, if it is this client's.
wlr_surface* focused_surface_of(const wlr_seat& seat, const wl_client* client) {
    wlr_surface* surface = seat.keyboard_state.focused_surface;
    return surface != nullptr && wl_resource_get_client(surface->resource) == client ? surface
                                                                                     : nullptr;
}

} // namespace

KeyboardLoans::KeyboardLoans(wlr_seat& seat, RequestHooks& requests) : seat_(seat) {
    // wlroots passes over a pong that answers no ping of its own.
    requests.on("xdg_wm_base", "pong", [this](const ClientRequest& request) {
        const auto found = loans_.find(request.client());
        if (found != loans_.end() && found->second.ping == request.unsigned_number(0)) {
            stop_waiting(found->first);
        }
    });
}

std::optional<WindowId> KeyboardLoans::borrower_of(const wl_client* client) const {
    const auto found = loans_.find(client);
    return found != loans_.end() ? std::optional(found->second.window) : std::nullopt;
}

void KeyboardLoans::lend(const Window& window, const wlr_keyboard_modifiers& modifiers) {
    wl_client* client = window.client();
    if (const auto [entry, is_new] = loans_.try_emplace(client); is_new) {
        Loan& loan = entry->second;
        loan.window = window.id();
        loan.surface = &window.surface();
        loan.listeners.on(loan.surface->events.destroy, [this, client, &loan] {
            loan.surface = nullptr;
            loan.waiting.clear();
            end(client);
        });
        const ClientKeyboards keyboards(seat_, client);
        if (wlr_surface* focused = focused_surface_of(seat_, client)) {
            keyboards.leave(*focused);
        }
        keyboards.enter(*loan.surface);
        // Qt activates a window only a round trip after it is entered, and drops keys till then.
        if (const auto shells = resources_of(client, "xdg_wm_base"); !shells.empty()) {
            loan.ping = wl_display_next_serial(seat_.display);
            xdg_wm_base_send_ping(shells.front(), *loan.ping);
            loan.patience.emplace(wl_display_get_event_loop(seat_.display),
                                  [this, client] { stop_waiting(client); });
            loan.patience->start(longest_wait_for_pong);
        }
    }
    loans_.at(client).waiting.emplace_back(modifiers);
}

void KeyboardLoans::send(WindowId window, const Key& key) {
    for (auto& [client, loan] : loans_) {
        if (loan.window == window) {
            loan.keys_down += key.pressed ? 1 : -1;
            add(client, key);
            return;
        }
    }
}

void KeyboardLoans::send(const wlr_keyboard_modifiers& modifiers) {
    for (auto next = loans_.begin(); next != loans_.end();) {
        add(next++->first, modifiers);
    }
}

void KeyboardLoans::add(wl_client* client, const Event& event) {
    Loan& loan = loans_.at(client);
    loan.waiting.push_back(event);
    if (!loan.ping || loan.waiting.size() >= most_events_waiting) {
        stop_waiting(client);
    }
}

void KeyboardLoans::stop_waiting(wl_client* client) {
    flush(client);
    if (loans_.at(client).keys_down <= 0) {
        end(client);
    }
}

void KeyboardLoans::flush(wl_client* client) {
    Loan& loan = loans_.at(client);
    loan.ping.reset();
    const ClientKeyboards keyboards(seat_, client);
    for (const Event& event : std::exchange(loan.waiting, {})) {
        std::visit(keyboards, event);
    }
}

void KeyboardLoans::end(const wl_client* client) {
    const auto found = loans_.find(client);
    if (found == loans_.end()) {
        return;
    }
    flush(found->first);
    const ClientKeyboards keyboards(seat_, found->first);
    if (wlr_surface* surface = found->second.surface) {
        keyboards.leave(*surface);
    }
    if (wlr_surface* focused = focused_surface_of(seat_, client)) {
        const wlr_keyboard* keyboard = wlr_seat_get_keyboard(&seat_);
        keyboards.enter(*focused);
        keyboards(keyboard != nullptr ? keyboard->modifiers : wlr_keyboard_modifiers{});
    }
    loans_.erase(found);
}

} // namespace scrim
