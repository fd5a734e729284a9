#include "compositor/input/seat.hpp"

#include "compositor/input/touch_screens.hpp"
#include "compositor/shell/mirrors.hpp"

namespace scrim {
namespace {

bool has_surface(const Window& window, const wlr_surface* wanted) {
    bool found = false;
    for (const WindowPart& part : window.parts()) {
        for_each_surface(*part.surface,
                         [&](wlr_surface& surface, Point) { found = found || &surface == wanted; });
    }
    return found;
}

} // namespace

Seat::Seat(wl_display* display, wlr_output_layout& layout, Desktop& desktop, wlr_session* session)
    : desktop_(desktop), seat_(*wlr_seat_create(display, "seat0")), cursor_(wlr_cursor_create()),
      keyboards_(display, seat_, desktop, session), pointer_(seat_, *cursor_, desktop),
      touch_(seat_, *cursor_, desktop) {
    wlr_cursor_attach_output_layout(cursor_.get(), &layout);
    // All three, whatever is plugged in: a client that binds late would miss a device's first
    // events.
    wlr_seat_set_capabilities(&seat_, WL_SEAT_CAPABILITY_KEYBOARD | WL_SEAT_CAPABILITY_POINTER |
                                          WL_SEAT_CAPABILITY_TOUCH);
    listeners_.on(desktop.events.outputs_changed, [this] { map_to_outputs(); });
    listeners_.on(desktop.events.reconfigured, [this] { map_to_outputs(); });
    listeners_.on(desktop.events.arranged, [this] {
        // In this order, or a barred window's grab would take the pointer from a modal.
        end_barred_grabs();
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
    listeners_.on<wlr_seat_request_set_selection_event>(
        seat_.events.request_set_selection,
        [this](const auto& asked) { wlr_seat_set_selection(&seat_, asked.source, asked.serial); });
    listeners_.on<wlr_seat_request_start_drag_event>(
        seat_.events.request_start_drag, [this](const auto& request) { start_drag(request); });
    for (wl_signal* moved : {&cursor_->events.motion, &cursor_->events.motion_absolute,
                             &cursor_->events.touch_motion}) {
        listeners_.on(*moved, [this] { show_drag_icon(); });
    }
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

void Seat::end_barred_grabs() {
    if (const wlr_drag* drag = seat_.drag) {
        const Window* origin = desktop_.window(drag_origin_);
        // On wlroots 0.15, `focus` outlives its surface, so it is only compared.
        const auto is_barred_target = [&](const auto& window) {
            return desktop_.is_barred(*window) && drag->focus != nullptr &&
                   has_surface(*window, drag->focus);
        };
        if ((origin != nullptr && desktop_.is_barred(*origin)) ||
            std::ranges::any_of(desktop_.windows(), is_barred_target)) {
            wlr::cancel_drag(seat_);
        }
    } else if (wlr_seat_keyboard_has_grab(&seat_)) {
        for (const auto& window : desktop_.windows()) {
            if (desktop_.is_barred(*window)) {
                window->dismiss_popups();
            }
        }
    }
}

void Seat::start_drag(const wlr_seat_request_start_drag_event& request) {
    const Window* origin = window_of(*request.origin);
    drag_origin_ = origin != nullptr ? origin->id() : 0;
    wlr_touch_point* point = nullptr;
    if (wlr_seat_validate_pointer_grab_serial(&seat_, request.origin, request.serial)) {
        wlr_seat_start_pointer_drag(&seat_, request.drag, request.serial);
    } else if (wlr_seat_validate_touch_grab_serial(&seat_, request.origin, request.serial,
                                                   &point)) {
        wlr_seat_start_touch_drag(&seat_, request.drag, request.serial, point);
    } else if (request.drag->source != nullptr) {
        wlr_data_source_destroy(request.drag->source);
        return;
    } else {
        // Nothing else would free a drag that has no source.
        request.drag->keyboard_grab.interface->cancel(&request.drag->keyboard_grab);
        return;
    }
    if (wlr_drag_icon* icon = request.drag->icon) {
        drag_listeners_.on(icon->events.destroy, [this, surface = icon->surface] {
            desktop_.set_overlay(*surface, std::nullopt);
            drag_listeners_.clear();
        });
        show_drag_icon();
    }
}

void Seat::show_drag_icon() {
    if (seat_.drag != nullptr && seat_.drag->icon != nullptr) {
        desktop_.set_overlay(*seat_.drag->icon->surface,
                             seat_.drag->grab_type == WLR_DRAG_GRAB_KEYBOARD_TOUCH
                                 ? touch_.last_position()
                                 : Point{cursor_->x, cursor_->y});
    }
}

} // namespace scrim
