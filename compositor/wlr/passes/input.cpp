#include "compositor/wlr/input.hpp"

namespace scrim::wlr {

wlr_input_device* device_of(const MotionEvent& event) {
    return &event.pointer->base;
}

wlr_input_device* device_of(const AbsoluteMotionEvent& event) {
    return &event.pointer->base;
}

wlr_input_device* device_of(const TouchDownEvent& event) {
    return &event.touch->base;
}

wlr_input_device* device_of(const TouchMotionEvent& event) {
    return &event.touch->base;
}

wlr_input_device& device_of(wlr_virtual_keyboard_v1& keyboard) {
    return keyboard.keyboard.base;
}

wlr_input_device& device_of(wlr_virtual_pointer_v1& pointer) {
    return pointer.pointer.base;
}

wlr_input_device& device_of(wlr_keyboard_group& group) {
    return group.keyboard.base;
}

wlr_keyboard& keyboard_of(wlr_input_device& device) {
    return *wlr_keyboard_from_input_device(&device);
}

wlr_touch& touch_of(wlr_input_device& device) {
    return *wlr_touch_from_input_device(&device);
}

const char* output_name_of(wlr_input_device& device) {
    return device.type == WLR_INPUT_DEVICE_TOUCH
               ? wlr_touch_from_input_device(&device)->output_name
               : wlr_pointer_from_input_device(&device)->output_name;
}

void use_keyboard(wlr_seat& seat, wlr_input_device& device) {
    wlr_seat_set_keyboard(&seat, &keyboard_of(device));
}

void show_arrow(wlr_cursor& cursor, wlr_xcursor_manager& theme) {
    wlr_cursor_set_xcursor(&cursor, &theme, "default");
}

} // namespace scrim::wlr
