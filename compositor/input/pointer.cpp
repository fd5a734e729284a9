#include "compositor/input/pointer.hpp"

namespace scrim {
namespace {

/// Only a virtual pointer can hold more. Further presses are dropped.
constexpr std::size_t most_buttons_down = 64;

std::uint32_t milliseconds_now() {
    using namespace std::chrono;
    return duration_cast<milliseconds>(steady_clock::now().time_since_epoch()).count();
}

} // namespace

Pointer::Pointer(wlr_seat& seat, wlr_cursor& cursor, Desktop& desktop, Menus& menus)
    : seat_(seat), cursor_(cursor), desktop_(desktop), menus_(menus), image_(seat, cursor, desktop),
      look_again_(wl_display_get_event_loop(seat.display), [this] { surfaces_changed(); }) {
    listeners_.on<wlr::MotionEvent>(cursor.events.motion, [this](const auto& event) {
        wlr_cursor_move(&cursor_, wlr::device_of(event), event.delta_x, event.delta_y);
        moved(event.time_msec);
    });
    listeners_.on<wlr::AbsoluteMotionEvent>(
        cursor.events.motion_absolute, [this](const auto& event) {
            wlr_cursor_warp_absolute(&cursor_, wlr::device_of(event), event.x, event.y);
            moved(event.time_msec);
        });
    listeners_.on<wlr::ButtonEvent>(cursor.events.button,
                                    [this](const auto& event) { button(event); });
    listeners_.on<wlr::AxisEvent>(cursor.events.axis, [this](const auto& event) {
        image_.set_mouse_in_use(true);
        refocus();
        wlr::send_axis(seat_, event);
    });
    listeners_.on(cursor.events.frame, [this] { wlr_seat_pointer_notify_frame(&seat_); });
    listeners_.on(cursor.events.touch_down, [this] { touched(); });
    // Deferred, since a surface and its subsurfaces commit one by one.
    listeners_.on(desktop.events.committed, [this] {
        if (image_.is_mouse_in_use()) {
            look_again_.request();
        }
    });
}

void Pointer::surfaces_changed() {
    const std::optional<Point> local =
        image_.is_mouse_in_use() ? refocus(Cause::Surfaces) : std::nullopt;
    if (local && *local != Point{seat_.pointer_state.sx, seat_.pointer_state.sy}) {
        wlr_seat_pointer_notify_motion(&seat_, milliseconds_now(), local->x, local->y);
        wlr_seat_pointer_notify_frame(&seat_);
    }
}

void Pointer::moved(std::uint32_t time) {
    image_.set_mouse_in_use(true);
    image_.redraw_mirrors();
    if (const std::optional<Point> local = refocus()) {
        wlr_seat_pointer_notify_motion(&seat_, time, local->x, local->y);
    }
}

std::optional<Point> Pointer::refocus(Cause cause) {
    desktop_.arrange_now();
    const Point position{cursor_.x, cursor_.y};
    wlr_surface* before = seat_.pointer_state.focused_surface;
    // A surface keeps the pointer while a button that was pressed on it is down.
    if (!buttons_.empty() && seat_.drag == nullptr) {
        const bool barred = before != nullptr && is_barred(desktop_, *before);
        if (const auto map =
                before != nullptr && !barred ? map_into(desktop_, *before) : std::nullopt) {
            return (*map)(position);
        }
        // A menu takes a release that was pressed elsewhere.
        if (barred || menus_.topmost() == nullptr) {
            let_go();
        }
    }
    Hit hit = hit_test(desktop_, position);
    // Another client could fill a busy one's socket by coming and going under the pointer.
    if (hit.surface != nullptr && seat_.drag == nullptr &&
        (menus_.keeps_pointer_from(hit) || (cause == Cause::Surfaces && hit.surface != before &&
                                            !record_of(*hit.surface).client->keeps_up()))) {
        hit = {};
    }
    if (hit.surface == nullptr) {
        wlr_seat_pointer_notify_clear_focus(&seat_);
    } else {
        wlr_seat_pointer_notify_enter(&seat_, hit.surface, hit.local.x, hit.local.y);
    }
    if (seat_.pointer_state.focused_surface != before || hit.surface == nullptr) {
        image_.show_arrow();
    }
    return hit.surface != nullptr ? std::optional(hit.local) : std::nullopt;
}

void Pointer::button(const wlr::ButtonEvent& event) {
    image_.set_mouse_in_use(true);
    refocus();
    if (!wlr::is_pressed(event)) {
        if (const auto held = std::ranges::find(buttons_, event.button); held != buttons_.end()) {
            buttons_.erase(held);
            wlr_seat_pointer_notify_button(&seat_, event.time_msec, event.button, event.state);
            refocus();
        }
        return;
    }
    if (seat_.drag == nullptr) {
        const Hit hit = hit_test(desktop_, {cursor_.x, cursor_.y});
        const bool only_closes_menu = menus_.keeps_pointer_from(hit);
        menus_.note_press(hit);
        if (only_closes_menu) {
            return;
        }
        if (hit.window != nullptr) {
            desktop_.focus(*hit.window);
        }
    }
    if (buttons_.size() < most_buttons_down) {
        buttons_.push_back(event.button);
        wlr_seat_pointer_notify_button(&seat_, event.time_msec, event.button, event.state);
    }
}

void Pointer::let_go() {
    wlr_seat_pointer_clear_focus(&seat_);
    // The seat counts them too.
    for (const std::uint32_t button : std::exchange(buttons_, {})) {
        wlr_seat_pointer_notify_button(&seat_, milliseconds_now(), button, wlr::button_released);
    }
}

void Pointer::touched() {
    if (desktop_.settings().cursor == CursorMode::Auto && buttons_.empty()) {
        // Nothing stays lit under a cursor that cannot be seen.
        wlr_seat_pointer_notify_clear_focus(&seat_);
        image_.set_mouse_in_use(false);
    }
}

} // namespace scrim
