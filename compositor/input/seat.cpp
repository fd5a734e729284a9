#include "compositor/input/seat.hpp"

#include "compositor/input/touch_screens.hpp"
#include "compositor/shell/mirrors.hpp"

namespace scrim {

Seat::Seat(wl_display* display, wlr_output_layout& layout, RequestHooks& requests, Desktop& desktop,
           RecentInput& input, wlr_session* session)
    : desktop_(desktop), seat_(*wlr_seat_create(display, "seat0")), cursor_(wlr_cursor_create()),
      menus_(display, requests, desktop, input), clipboard_(seat_, requests, desktop, input),
      keyboards_(seat_, requests, desktop, menus_, clipboard_, session),
      pointer_(seat_, *cursor_, desktop, menus_), touch_(seat_, *cursor_, desktop, menus_),
      drags_(seat_, *cursor_, touch_, requests, desktop) {
    wlr_cursor_attach_output_layout(cursor_.get(), &layout);
    // All three, whatever is plugged in: a client that binds late would miss a device's first
    // events.
    wlr_seat_set_capabilities(&seat_, WL_SEAT_CAPABILITY_KEYBOARD | WL_SEAT_CAPABILITY_POINTER |
                                          WL_SEAT_CAPABILITY_TOUCH);
    for (const char* device : {"get_keyboard", "get_pointer"}) {
        requests.on("wl_seat", device, [this](const ClientRequest& request) {
            wlr::notice_late_binding(seat_, request.client());
        });
    }
    listeners_.on(desktop.events.outputs_changed, [this] { map_to_outputs(); });
    listeners_.on(desktop.events.reconfigured, [this] { map_to_outputs(); });
    listeners_.on(desktop.events.arranged, [this] {
        // In this order, or a barred window's drag would take the pointer from a modal.
        drags_.end_if_barred();
        pointer_.surfaces_changed();
    });
    listeners_.on(seat_.events.keyboard_grab_begin, [this] { desktop_.rearrange(); });

    wl_signal_init(&events.used);
    auto& cursor = cursor_->events;
    for (wl_signal* input :
         {&keyboards_.events.used, &cursor.motion, &cursor.motion_absolute, &cursor.button,
          &cursor.axis, &cursor.touch_down, &cursor.touch_motion, &cursor.touch_up}) {
        listeners_.on(*input, [this] { wl_signal_emit(&events.used, nullptr); });
    }

    listeners_.on<wlr_virtual_keyboard_v1>(
        wlr_virtual_keyboard_manager_v1_create(display)->events.new_virtual_keyboard,
        [this](wlr_virtual_keyboard_v1& keyboard) { add(wlr::device_of(keyboard)); });
    listeners_.on<wlr_virtual_pointer_v1_new_pointer_event>(
        wlr_virtual_pointer_manager_v1_create(display)->events.new_virtual_pointer,
        [this](const auto& event) {
            add(wlr::device_of(*event.new_pointer),
                event.suggested_output != nullptr ? event.suggested_output->name : nullptr);
        });

    wlr_data_device_manager_create(display);
}

void Seat::add(wlr_input_device& device, const char* output) {
    if (device.type == WLR_INPUT_DEVICE_KEYBOARD) {
        keyboards_.add(device);
        return;
    }
    if (device.type != WLR_INPUT_DEVICE_POINTER && device.type != WLR_INPUT_DEVICE_TOUCH) {
        return;
    }
    Device& held = devices_[&device];
    if (device.type == WLR_INPUT_DEVICE_TOUCH) {
        calibrate_touches(device, held);
    }
    wlr_cursor_attach_input_device(cursor_.get(), &device);
    held.output = client_text(output != nullptr ? output : wlr::output_name_of(device));
    held.listeners.on(device.events.destroy, [this, &device] { devices_.erase(&device); });
    map_to_outputs();
}

/// Done here and not by libinput, so that it works with every backend. It must listen before the
/// cursor does, which turns the same event by the output's transform.
void Seat::calibrate_touches(wlr_input_device& device, Device& held) {
    const auto calibrate = [&held](auto& event) {
        if (held.calibration) {
            const Point touch = calibrated(*held.calibration, {event.x, event.y});
            event.x = touch.x;
            event.y = touch.y;
        }
    };
    held.listeners.on<wlr::TouchDownEvent>(wlr::touch_of(device).events.down, calibrate);
    held.listeners.on<wlr::TouchMotionEvent>(wlr::touch_of(device).events.motion, calibrate);
}

void Seat::map_to_outputs() {
    for (auto& [device, held] : devices_) {
        // A touch screen is always part of some display; spread over all it would hit nothing
        // right.
        const bool is_touch = device->type == WLR_INPUT_DEVICE_TOUCH;
        std::string pattern = held.output.empty() && is_touch ? "*" : held.output;
        if (is_touch) {
            const TouchRule rule =
                touch_rule_for(desktop_.settings().touch, client_text(device->name));
            pattern = rule.output.empty() ? pattern : rule.output;
            held.calibration = rule.calibration;
            wlr::use_udev_calibration(*device, !rule.calibration);
        }
        const Output* output = pattern == "*" ? output_for_windows(pattern, desktop_.outputs())
                                              : desktop_.outputs().named(pattern);
        if (is_touch && output == nullptr) {
            // Its display is gone, and its touches must not press another's buttons.
            wlr_cursor_detach_input_device(cursor_.get(), device);
        } else {
            wlr_cursor_attach_input_device(cursor_.get(), device);
            wlr_cursor_map_input_to_output(cursor_.get(), device,
                                           output != nullptr ? &output->device() : nullptr);
        }
    }
}

} // namespace scrim
