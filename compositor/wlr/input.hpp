#pragma once

#include "compositor/wlr/headers.hpp"

/// One name for each thing about input that wlroots versions spell differently.
namespace scrim::wlr {

using KeyEvent = wlr_event_keyboard_key;
using MotionEvent = wlr_event_pointer_motion;
using AbsoluteMotionEvent = wlr_event_pointer_motion_absolute;
using ButtonEvent = wlr_event_pointer_button;
using AxisEvent = wlr_event_pointer_axis;
using TouchDownEvent = wlr_event_touch_down;
using TouchMotionEvent = wlr_event_touch_motion;
using TouchUpEvent = wlr_event_touch_up;
using TouchCancelEvent = wlr_event_touch_cancel;

template <typename Event>
wlr_input_device* device_of(const Event& event) {
    return event.device;
}

inline wlr_input_device& device_of(wlr_virtual_keyboard_v1& keyboard) {
    return keyboard.input_device;
}

inline wlr_input_device& device_of(wlr_virtual_pointer_v1& pointer) {
    return pointer.input_device;
}

inline wlr_keyboard& keyboard_of(wlr_input_device& device) {
    return *device.keyboard;
}

/// The output that a pointer or touch screen says it belongs to, or null.
inline const char* output_name_of(wlr_input_device& device) {
    return device.output_name;
}

inline void use_keyboard(wlr_seat& seat, wlr_input_device& device) {
    wlr_seat_set_keyboard(&seat, &device);
}

inline bool is_pressed(const ButtonEvent& event) {
    return event.state == WLR_BUTTON_PRESSED;
}

inline void send_axis(wlr_seat& seat, const AxisEvent& event) {
    wlr_seat_pointer_notify_axis(&seat, event.time_msec, event.orientation, event.delta,
                                 event.delta_discrete, event.source);
}

inline void cancel_touch(wlr_seat& seat, const TouchCancelEvent& event) {
    // wlroots 0.15 cannot send a cancel, and a touch that never ends is the worse choice.
    wlr_seat_touch_notify_up(&seat, event.time_msec, event.touch_id);
}

inline void show_arrow(wlr_cursor& cursor, wlr_xcursor_manager& theme) {
    wlr_xcursor_manager_set_cursor_image(&theme, "left_ptr", &cursor);
}

} // namespace scrim::wlr
