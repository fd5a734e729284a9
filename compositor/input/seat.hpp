#pragma once

#include "compositor/input/keyboards.hpp"
#include "compositor/input/pointer.hpp"
#include "compositor/input/touch.hpp"

namespace scrim {

/// The one seat: its devices, the clipboard, and drag and drop.
class Seat {
public:
    /// `session` may be null.
    Seat(wl_display* display, wlr_output_layout& layout, Desktop& desktop, wlr_session* session);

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
    /// Menus and drags of windows that may get no input would keep it from those that may.
    void end_barred_grabs();
    void start_drag(const wlr_seat_request_start_drag_event& request);
    void show_drag_icon();

    Desktop& desktop_;
    wlr_seat& seat_; ///< The display's.
    Owned<wlr_cursor, wlr_cursor_destroy> cursor_;
    Keyboards keyboards_;
    Pointer pointer_;
    Touch touch_;
    std::unordered_map<wlr_input_device*, Device> devices_;
    WindowId drag_origin_ = 0;
    Listeners drag_listeners_;
    Listeners listeners_;
};

} // namespace scrim
