#pragma once

#include "compositor/input/text_input.hpp"
#include "compositor/wlr/input.hpp"

namespace scrim {

using Keymap = Owned<xkb_keymap, xkb_keymap_unref>;

/// Throws Error if xkbcommon does not know the layout.
Keymap keymap_for(const KeyboardSettings& settings);

/// Sends keys to the focused window.
class Keyboards {
public:
    /// `session` may be null.
    Keyboards(wl_display* display, wlr_seat& seat, Desktop& desktop, wlr_session* session);

    /// A virtual keyboard brings its own keymap.
    void add(wlr_input_device& device);

private:
    void reconfigure();
    void configure(wlr_input_device& device);
    void follow_focus();
    void key(wlr_input_device& device, const wlr::KeyEvent& event);
    bool switches_terminal(wlr_input_device& device, const wlr::KeyEvent& event);

    wlr_seat& seat_;
    Desktop& desktop_;
    wlr_session* session_;
    TextInput text_input_;
    KeyboardSettings settings_;
    Keymap keymap_; ///< Compiled when the first keyboard comes.
    std::unordered_map<wlr_input_device*, Listeners> devices_;
    Listeners listeners_;
};

} // namespace scrim
