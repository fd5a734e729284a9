#include "compositor/wlr/input.hpp"

#include "compositor/wlr/lists.hpp"

#include <array>
#include <utility>

namespace scrim::wlr {

std::vector<wl_resource*> resources_in(wl_list& list) {
    std::vector<wl_resource*> resources;
    for (wl_list* link = list.next; link != &list; link = link->next) {
        resources.push_back(wl_resource_from_link(link));
    }
    return resources;
}

// wlroots 0.15 cannot send a cancel, and later ones send none during a drag.
void cancel_touches(wlr_seat& seat, wlr_seat_client& client) {
    for (wl_resource* touch : resources_in(client.touches)) {
        wl_touch_send_cancel(touch);
    }
    // The points are then lifted under a grab that tells no one.
    wlr_touch_grab_interface silence{};
    using Result = decltype(silence.up(nullptr, 0, nullptr));
    silence.up = [](wlr_seat_touch_grab*, std::uint32_t, wlr_touch_point*) { return Result(); };
    wlr_seat_touch_grab silent{&silence, &seat, nullptr};
    wlr_seat_touch_grab* const usual = std::exchange(seat.touch_state.grab, &silent);
    for (const wlr_touch_point* point : items_of<wlr_touch_point>(seat.touch_state.touch_points)) {
        if (point->client == &client) {
            wlr_seat_touch_notify_up(&seat, 0, point->touch_id);
        }
    }
    seat.touch_state.grab = usual;
}

void notice_late_binding(wlr_seat& seat, wl_client* client) {
    const auto notice = [&](auto& device) {
        if (device.focused_surface != nullptr &&
            wl_resource_get_client(device.focused_surface->resource) == client) {
            device.focused_client = wlr_seat_client_for_wl_client(&seat, client);
        }
    };
    notice(seat.keyboard_state);
    notice(seat.pointer_state);
}

void cancel_drag(wlr_seat& seat) {
    if (seat.drag->source != nullptr) {
        wlr_data_source_destroy(seat.drag->source); // Which tells its client.
    } else {
        wlr_seat_keyboard_end_grab(&seat);
    }
}

void use_udev_calibration([[maybe_unused]] wlr_input_device& device, [[maybe_unused]] bool used) {
#if WLR_HAS_LIBINPUT_BACKEND
    libinput_device* handle =
        wlr_input_device_is_libinput(&device) ? wlr_libinput_get_device_handle(&device) : nullptr;
    if (handle != nullptr && libinput_device_config_calibration_has_matrix(handle) != 0) {
        std::array<float, 6> matrix{1, 0, 0, 0, 1, 0};
        if (used) {
            libinput_device_config_calibration_get_default_matrix(handle, matrix.data());
        }
        libinput_device_config_calibration_set_matrix(handle, matrix.data());
    }
#endif
}

bool accepts_touch(wlr_seat& seat, wlr_surface& surface) {
#if SCRIM_WLR_HAS_TOUCH_CHECK_BY_SURFACE
    return wlr_surface_accepts_touch(&surface, &seat);
#else
    return wlr_surface_accepts_touch(&seat, &surface);
#endif
}

void send_axis(wlr_seat& seat, const AxisEvent& event) {
#if SCRIM_WLR_HAS_AXIS_DIRECTION
    wlr_seat_pointer_notify_axis(&seat, event.time_msec, event.orientation, event.delta,
                                 event.delta_discrete, event.source, event.relative_direction);
#else
    wlr_seat_pointer_notify_axis(&seat, event.time_msec, event.orientation, event.delta,
                                 event.delta_discrete, event.source);
#endif
}

bool is_pressed(const ButtonEvent& event) {
    // wlroots' own enum, which was used until 0.18, has the protocol's values.
    return static_cast<wl_pointer_button_state>(event.state) == WL_POINTER_BUTTON_STATE_PRESSED;
}

wl_signal& offer_text_inputs(wl_display* display) {
#if SCRIM_WLR_HAS_NEW_TEXT_INPUT_SIGNALS
    return wlr_text_input_manager_v3_create(display)->events.new_text_input;
#else
    return wlr_text_input_manager_v3_create(display)->events.text_input;
#endif
}

wl_signal& offer_input_methods(wl_display* display) {
#if SCRIM_WLR_HAS_NEW_TEXT_INPUT_SIGNALS
    return wlr_input_method_manager_v2_create(display)->events.new_input_method;
#else
    return wlr_input_method_manager_v2_create(display)->events.input_method;
#endif
}

void free_edit(wlr_input_method_v2& method) {
    for (char** text : {&method.current.commit_text, &method.current.preedit.text}) {
        std::free(*text); // NOLINT(*-no-malloc, *-owning-memory)
        *text = nullptr;
    }
}

} // namespace scrim::wlr
