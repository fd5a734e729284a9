#pragma once

#include "compositor/input/text_field.hpp"
#include "compositor/shell/desktop.hpp"

namespace scrim {

/// Relays between the focused client's text field and an input method, such as an on-screen
/// keyboard.
class TextInput {
public:
    /// Past this a client is disconnected. It needs one.
    static constexpr int most_fields_per_client = 256;

    TextInput(wl_display* display, wlr_seat& seat, Desktop& desktop);

    /// The input method's hold on the keyboard, or null.
    wlr_input_method_keyboard_grab_v2* grab() const;
    /// Tells one grab from the next.
    std::uint64_t grab_number() const { return grab_number_; }
    /// There is a grab, and `device` is not the input method's own virtual keyboard.
    bool grabs(wlr_input_device& device) const;

    // For the fields.
    void add(std::unique_ptr<TextField> field);
    /// Destroys it.
    void remove(const TextField& field);
    /// Only for one whose client has the keyboard.
    void activate(TextField& field) { set_active(&field); }
    void deactivate(const TextField& field);
    void changed(const TextField& field);
    /// Sends an on-screen keyboard away. A method that composes text from real keys stays.
    void hide_panel(const TextField& field);

private:
    void add_method(wlr_input_method_v2& method);
    void focus(TextField& field) const;
    void set_active(TextField* field);
    void send_field_state();
    void place_popups();

    wlr_seat& seat_;
    Desktop& desktop_;
    std::vector<std::unique_ptr<TextField>> fields_;
    std::unordered_map<wlr_input_popup_surface_v2*, Listeners> popups_;
    TextField* active_ = nullptr;
    wlr_input_method_v2* method_ = nullptr;
    std::uint64_t grab_number_ = 0;
    Owned<wl_global, wl_global_destroy> version_2_;
    Listeners method_listeners_;
    Listeners listeners_;
};

} // namespace scrim
