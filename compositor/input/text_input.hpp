#pragma once

#include "compositor/shell/desktop.hpp"

namespace scrim {

/// Relays between the focused client's text field and an input method, such as an on-screen
/// keyboard.
class TextInput {
public:
    TextInput(wl_display* display, wlr_seat& seat, Desktop& desktop);

    /// The input method's hold on the keyboard, unless `device` is its own virtual one.
    wlr_input_method_keyboard_grab_v2* grab_for(wlr_input_device& device) const;

private:
    void add_field(wlr_text_input_v3& field);
    void add_method(wlr_input_method_v2& method);
    void focus(wlr_surface* surface);
    void set_active(wlr_text_input_v3* field);
    void send_field_state();
    void send_method_state();
    void place_popups();

    wlr_seat& seat_;
    Desktop& desktop_;
    std::unordered_map<wlr_text_input_v3*, Listeners> fields_;
    std::unordered_map<wlr_input_popup_surface_v2*, Listeners> popups_;
    wlr_text_input_v3* active_ = nullptr;
    wlr_input_method_v2* method_ = nullptr;
    Listeners method_listeners_;
    Listeners listeners_;
};

} // namespace scrim
