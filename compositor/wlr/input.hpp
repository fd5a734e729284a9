#pragma once

#include "compositor/base/wlroots.hpp"

#include <vector>

/// One name for each thing about input that wlroots versions spell differently.
namespace scrim::wlr {

#if !SCRIM_WLR_HAS_RENDER_PASSES
using KeyEvent = wlr_event_keyboard_key;
using MotionEvent = wlr_event_pointer_motion;
using AbsoluteMotionEvent = wlr_event_pointer_motion_absolute;
using ButtonEvent = wlr_event_pointer_button;
using AxisEvent = wlr_event_pointer_axis;
using TouchDownEvent = wlr_event_touch_down;
using TouchMotionEvent = wlr_event_touch_motion;
using TouchUpEvent = wlr_event_touch_up;
using TouchCancelEvent = wlr_event_touch_cancel;
#else
using KeyEvent = wlr_keyboard_key_event;
using MotionEvent = wlr_pointer_motion_event;
using AbsoluteMotionEvent = wlr_pointer_motion_absolute_event;
using ButtonEvent = wlr_pointer_button_event;
using AxisEvent = wlr_pointer_axis_event;
using TouchDownEvent = wlr_touch_down_event;
using TouchMotionEvent = wlr_touch_motion_event;
using TouchUpEvent = wlr_touch_up_event;
using TouchCancelEvent = wlr_touch_cancel_event;
#endif

/// The protocol's value, in the enum that this wlroots uses.
inline constexpr auto button_released = static_cast<decltype(ButtonEvent::state)>(0);

inline std::uint32_t key_state(bool pressed) {
    return pressed ? WL_KEYBOARD_KEY_STATE_PRESSED : WL_KEYBOARD_KEY_STATE_RELEASED;
}

/// Those of one of a seat client's lists.
std::vector<wl_resource*> resources_in(wl_list& list);

wlr_input_device* device_of(const MotionEvent& event);
wlr_input_device* device_of(const AbsoluteMotionEvent& event);
wlr_input_device* device_of(const TouchDownEvent& event);
wlr_input_device* device_of(const TouchMotionEvent& event);
wlr_input_device& device_of(wlr_virtual_keyboard_v1& keyboard);
wlr_input_device& device_of(wlr_virtual_pointer_v1& pointer);
wlr_input_device& device_of(wlr_keyboard_group& group);
wlr_keyboard& keyboard_of(wlr_input_device& device);
wlr_touch& touch_of(wlr_input_device& device);
/// The output that a pointer or touch screen says it belongs to, or null.
const char* output_name_of(wlr_input_device& device);

void use_keyboard(wlr_seat& seat, wlr_input_device& device);
/// Due before a client gets a keyboard or a pointer. wlroots 0.15 would send nothing to one that
/// has bound the seat only after its surface was entered.
void notice_late_binding(wlr_seat& seat, wl_client* client);
bool is_pressed(const ButtonEvent& event);
void send_axis(wlr_seat& seat, const AxisEvent& event);
bool accepts_touch(wlr_seat& seat, wlr_surface& surface);
/// Ends all of the client's touches, and tells it to undo them.
void cancel_touches(wlr_seat& seat, wlr_seat_client& client);
/// Ends the drag that is under way, with no drop.
void cancel_drag(wlr_seat& seat);
/// Switches the matrix that udev gives a touch screen of libinput's on or off.
void use_udev_calibration(wlr_input_device& device, bool used);
void show_arrow(wlr_cursor& cursor, wlr_xcursor_manager& theme);

/// Each offers its protocol, and gives the signal that announces a client's new object.
wl_signal& offer_text_inputs(wl_display* display);
wl_signal& offer_input_methods(wl_display* display);

/// Due once its last commit has been passed on. wlroots 0.15 would leak that text at the next.
void free_edit(wlr_input_method_v2& method);

} // namespace scrim::wlr
