#pragma once

#include "compositor/input/held_keys.hpp"
#include "compositor/input/keyboard_loans.hpp"
#include "compositor/input/keymap.hpp"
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
    Keyboards(wl_display* display, wlr_seat& seat, Desktop& desktop, wlr_session* session);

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
    void follow_focus();

    void key(wlr_input_device& device, const wlr::KeyEvent& event);
    bool switches_terminal(wlr_input_device& device, const KeyStroke& stroke);
    KeyPlace place_for(wlr_input_device& device, const KeyStroke& stroke) const;
    /// A client can believe only one of its surfaces to have the keyboard.
    void make_way_for(const KeyPlace& place);
    void release_focused_keys();
    void end_loan_to(const wl_client* client);
    void send(const HeldKey& key, bool pressed);
    void send_modifiers(wlr_input_device& device);

    wlr_seat& seat_;
    Desktop& desktop_;
    wlr_session* session_;
    TextInput text_input_;
    KeyGrabs grabs_;
    KeyboardLoans loans_;
    HeldKeys held_;
    std::uint32_t time_ = 0;             ///< Of the latest key.
    bool focus_lacks_modifiers_ = false; ///< Their last change went to the input method.
    KeyboardSettings settings_;
    Keymap keymap_; ///< Compiled when the first keyboard comes.
    std::unordered_map<wlr_input_device*, Listeners> devices_;
    Listeners listeners_;
};

} // namespace scrim
