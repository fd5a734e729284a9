#pragma once

#include "compositor/input/text_field.hpp"
#include "compositor/shell/desktop.hpp"

#include <deque>

namespace scrim {

/// Relays between the focused client's text field and an input method, such as an on-screen
/// keyboard.
class TextInput {
public:
    /// Past this a client is disconnected. It needs one.
    static constexpr int most_fields_per_client = 256;
    /// For a client that is slow to read them. Further edits are dropped.
    static constexpr std::size_t most_waiting_edits = 1024;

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
    struct Popup {
        std::optional<Box> told_caret;
        Listeners listeners;
    };

    void add_method(wlr_input_method_v2& method);
    void focus(TextField& field) const;
    void set_active(TextField* field);
    void add_popup(wlr_input_popup_surface_v2& popup);
    /// Sends each side what waits for it, as far as it keeps up.
    void relay();
    void send_field_state();
    /// Not at once, since that arranges the windows, and the focus may be in the middle of a move.
    void place_popups_soon();
    void place_popups();

    wlr_seat& seat_;
    Desktop& desktop_;
    std::vector<std::unique_ptr<TextField>> fields_;
    std::unordered_map<wlr_input_popup_surface_v2*, Popup> popups_;
    TextField* active_ = nullptr;
    wlr_input_method_v2* method_ = nullptr;
    std::deque<TextField::Edit> waiting_edits_; ///< For the active field.
    bool method_lacks_state_ = false;
    bool method_lacks_activation_ = false; ///< Or deactivation.
    std::uint64_t grab_number_ = 0;
    Owned<wl_global, wl_global_destroy> version_2_;
    Listeners method_listeners_;
    Listeners listeners_;
};

} // namespace scrim
