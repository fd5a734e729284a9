#pragma once

#include "compositor/loop/request_hooks.hpp"
#include "compositor/loop/sources.hpp"
#include "compositor/shell/window.hpp"

#include <map>

namespace scrim {

/// Gets keys to windows that do not have the focus. To its own client, such a window has the
/// keyboard for as long as one of those keys is down. No other client notices.
class KeyboardLoans {
public:
    struct Key {
        std::uint32_t time = 0;
        std::uint32_t code = 0;
        bool pressed = false;
    };

    KeyboardLoans(wlr_seat& seat, RequestHooks& requests);

    /// A client can have one loan at a time.
    std::optional<WindowId> borrower_of(const wl_client* client) const;
    /// Does nothing if the window has the loan already. It ends with the release of its last key.
    void lend(const Window& window, const wlr_keyboard_modifiers& modifiers);
    void send(WindowId window, const Key& key);
    /// To every borrower.
    void send(const wlr_keyboard_modifiers& modifiers);
    /// Sends at once all that waits for the client, and ends its loan.
    void end(const wl_client* client);

private:
    using Event = std::variant<Key, wlr_keyboard_modifiers>;

    struct Loan {
        WindowId window = 0;
        wlr_surface* surface = nullptr; ///< Null while that is being destroyed.
        int keys_down = 0;
        std::optional<std::uint32_t> ping; ///< Events wait until it is answered.
        std::vector<Event> waiting;
        std::optional<Timer> patience;
        Listeners listeners;
    };

    void add(wl_client* client, const Event& event);
    void flush(wl_client* client);
    void stop_waiting(wl_client* client);

    wlr_seat& seat_;
    std::map<wl_client*, Loan, std::less<>> loans_;
};

} // namespace scrim
