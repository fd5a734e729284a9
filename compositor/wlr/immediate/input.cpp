#include "compositor/wlr/input.hpp"

namespace scrim::wlr {

wlr_input_device* device_of(const MotionEvent& event) {
    return event.device;
}

wlr_input_device* device_of(const AbsoluteMotionEvent& event) {
    return event.device;
}

wlr_input_device* device_of(const TouchDownEvent& event) {
    return event.device;
}

wlr_input_device* device_of(const TouchMotionEvent& event) {
    return event.device;
}

wlr_input_device& device_of(wlr_virtual_keyboard_v1& keyboard) {
    // Its table does nothing, not even free it. A keyboard with no table is freed with its device.
    keyboard.input_device.keyboard->impl = nullptr;
    return keyboard.input_device;
}

wlr_input_device& device_of(wlr_virtual_pointer_v1& pointer) {
    return pointer.input_device;
}

wlr_input_device& device_of(wlr_keyboard_group& group) {
    return *group.input_device;
}

wlr_keyboard& keyboard_of(wlr_input_device& device) {
    return *device.keyboard;
}

wlr_touch& touch_of(wlr_input_device& device) {
    return *device.touch;
}

const char* output_name_of(wlr_input_device& device) {
    return device.output_name;
}

void use_keyboard(wlr_seat& seat, wlr_input_device& device) {
    wlr_seat_set_keyboard(&seat, &device);
}

void show_arrow(wlr_cursor& cursor, wlr_xcursor_manager& theme) {
    wlr_xcursor_manager_set_cursor_image(&theme, "left_ptr", &cursor);
}

} // namespace scrim::wlr
