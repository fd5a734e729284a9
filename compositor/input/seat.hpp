#pragma once

#include "compositor/input/drags.hpp"
#include "compositor/input/keyboards.hpp"
#include "compositor/input/pointer.hpp"

namespace scrim {

/// The one seat: its devices, the clipboard, and drag and drop.
class Seat {
public:
    /// `session` may be null.
    Seat(wl_display* display, wlr_output_layout& layout, RequestHooks& requests, Desktop& desktop,
         RecentInput& input, wlr_session* session);

    /// `output` ties an absolute device to one output, by name.
    void add(wlr_input_device& device, const char* output = nullptr);

    Keyboards& keyboards() { return keyboards_; }

    struct {
        wl_signal used; ///< The user did something with any device.
    } events{};

private:
    struct Device {
        std::string output;
        std::optional<Calibration> calibration;
        Listeners listeners;
    };

    void calibrate_touches(wlr_input_device& device, Device& held);
    void map_to_outputs();

    Desktop& desktop_;
    wlr_seat& seat_; ///< The display's.
    Owned<wlr_cursor, wlr_cursor_destroy> cursor_;
    Menus menus_; ///< First, since the others read what it settles on each arrangement.
    Clipboard clipboard_;
    Keyboards keyboards_;
    Pointer pointer_;
    Touch touch_;
    Drags drags_;
    std::unordered_map<wlr_input_device*, Device> devices_;
    Listeners listeners_;
};

} // namespace scrim
