#pragma once

#include "compositor/input/clipboard.hpp"
#include "compositor/input/held_keys.hpp"
#include "compositor/input/keyboard_loans.hpp"
#include "compositor/input/keymap.hpp"
#include "compositor/input/menus.hpp"
#include "compositor/input/text_input.hpp"
#include "compositor/wlr/input.hpp"

namespace scrim {

/// For the caller on the bus that grabbed it.
struct GrabbedKey {
    std::string caller;
    std::string key;
    bool pressed = false;
};

/// Sends each key to the caller that grabbed it, the window that a rule names, the input method
/// that grabs the keyboard, or the focused window: whichever comes first.
class Keyboards {
public:
    /// `session` may be null.
    Keyboards(wlr_seat& seat, RequestHooks& requests, Desktop& desktop, const Menus& menus,
              Clipboard& clipboard, wlr_session* session);
    ~Keyboards();
    Keyboards(const Keyboards&) = delete;
    Keyboards& operator=(const Keyboards&) = delete;

    /// A virtual keyboard brings its own keymap.
    void add(wlr_input_device& device);

    KeyGrabs& grabs() { return grabs_; }
    /// The caller has left the bus, and another may come to have its name.
    void forget(const std::string& caller);

    struct {
        wl_signal grabbed_key; ///< GrabbedKey
        wl_signal used;        ///< A key went down or up.
    } events{};

private:
    void remove(wlr_input_device& device);
    void reconfigure();
    void configure(wlr_input_device& device);
    void stand_in_for_keyboard();
    /// A client that is behind with its events is entered only once there is a key for it.
    void follow_focus(bool for_a_key = false);

    void key(wlr_input_device& device, const wlr::KeyEvent& event);
    bool switches_terminal(wlr_input_device& device, const KeyStroke& stroke);
    KeyPlace place_for(wlr_input_device& device, const KeyStroke& stroke) const;
    /// A client can believe only one of its surfaces to have the keyboard.
    void make_way_for(const KeyPlace& place);
    void note_typed(const KeyStroke& stroke);
    void release_focused_keys();
    void end_loan_to(const wl_client* client);
    void send(const HeldKey& key, bool pressed);
    void send_modifiers(wlr_input_device& device);

    wlr_seat& seat_;
    Desktop& desktop_;
    const Menus& menus_;
    Clipboard& clipboard_;
    wlr_session* session_;
    TextInput text_input_;
    KeyGrabs grabs_;
    KeyboardLoans loans_;
    HeldKeys held_;
    std::uint32_t time_ = 0;             ///< Of the latest key.
    bool focus_lacks_modifiers_ = false; ///< Their last change went to the input method.
    KeyboardSettings settings_;
    Keymap keymap_; ///< Compiled when it is first needed.
    /// With no keys. Clients must get a keymap before they are entered, and Chromium crashes if
    /// not.
    Owned<wlr_keyboard_group, wlr_keyboard_group_destroy> stand_in_;
    std::unordered_map<wlr_input_device*, Listeners> devices_;
    Listeners listeners_;
};

} // namespace scrim
