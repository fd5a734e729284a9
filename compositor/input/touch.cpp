#include "compositor/input/touch.hpp"

namespace scrim {

Touch::Touch(wlr_seat& seat, wlr_cursor& cursor, Desktop& desktop, Menus& menus)
    : seat_(seat), cursor_(cursor), desktop_(desktop), menus_(menus) {
    listeners_.on<wlr::TouchDownEvent>(cursor.events.touch_down,
                                       [this](const auto& event) { down(event); });
    listeners_.on<wlr::TouchMotionEvent>(cursor.events.touch_motion,
                                         [this](const auto& event) { motion(event); });
    listeners_.on<wlr::TouchUpEvent>(cursor.events.touch_up, [this](const auto& event) {
        desktop_.arrange_now();
        up(event.time_msec, event.touch_id);
    });
    listeners_.on<wlr::TouchCancelEvent>(cursor.events.touch_cancel,
                                         [this](const auto& event) { cancel(event.touch_id); });
    listeners_.on(cursor.events.touch_frame, [this] { wlr_seat_touch_notify_frame(&seat_); });
    listeners_.on(desktop.events.arranged, [this] { cancel_barred(); });
}

template <typename Event>
Point Touch::position_of(const Event& event) {
    wlr_cursor_absolute_to_layout_coords(&cursor_, wlr::device_of(event), event.x, event.y,
                                         &last_position_.x, &last_position_.y);
    return last_position_;
}

void Touch::down(const wlr::TouchDownEvent& event) {
    const Point position = position_of(event);
    const Hit pressed = hit_test(desktop_, position);
    menus_.note_press(pressed);
    if (pressed.window != nullptr) {
        desktop_.focus(*pressed.window);
    }
    // Anew, since either may close popups.
    const Hit hit = hit_test(desktop_, position);
    if (hit.surface != nullptr && wlr::accepts_touch(seat_, *hit.surface)) {
        wlr_seat_touch_notify_down(&seat_, hit.surface, event.time_msec, event.touch_id,
                                   hit.local.x, hit.local.y);
        // A client that destroys the surface would otherwise count the finger as down until it
        // lifts.
        touched_[event.touch_id].clear();
        touched_[event.touch_id].on(hit.surface->events.destroy, [this, event] {
            if (seat_.drag == nullptr) {
                up(event.time_msec, event.touch_id);
                wlr_seat_touch_notify_frame(&seat_);
            } else {
                touched_.erase(event.touch_id);
            }
        });
    }
}

void Touch::up(std::uint32_t time, std::int32_t id) {
    touched_.erase(id);
    if (wlr_seat_touch_get_point(&seat_, id) != nullptr) {
        wlr_seat_touch_notify_up(&seat_, time, id);
    }
}

void Touch::cancel(std::int32_t id) {
    const auto is_over = [this](std::int32_t touch) {
        return wlr_seat_touch_get_point(&seat_, touch) == nullptr;
    };
    if (!is_over(id)) {
        wlr::cancel_touches(seat_, *wlr_seat_touch_get_point(&seat_, id)->client);
    }
    std::erase_if(touched_, [&](const auto& touch) { return is_over(touch.first); });
    if (seat_.drag != nullptr && seat_.drag->grab_type == WLR_DRAG_GRAB_KEYBOARD_TOUCH &&
        is_over(seat_.drag->touch_id)) {
        wlr::cancel_drag(seat_);
    }
}

void Touch::cancel_barred() {
    std::vector<std::int32_t> barred;
    for (const auto* point : wlr::items_of<wlr_touch_point>(seat_.touch_state.touch_points)) {
        if (point->surface != nullptr && is_barred(desktop_, *point->surface)) {
            barred.push_back(point->touch_id);
        }
    }
    for (const std::int32_t id : barred) {
        cancel(id);
    }
}

void Touch::motion(const wlr::TouchMotionEvent& event) {
    desktop_.arrange_now();
    const Point position = position_of(event);
    const wlr_touch_point* point = wlr_seat_touch_get_point(&seat_, event.touch_id);
    if (point == nullptr) {
        return;
    }
    wlr_surface* surface = point->surface;
    if (seat_.drag != nullptr) {
        const Hit hit = hit_test(desktop_, position);
        surface = hit.surface;
        surface != nullptr
            ? wlr_seat_touch_point_focus(&seat_, surface, event.time_msec, event.touch_id,
                                         hit.local.x, hit.local.y)
            : wlr_seat_touch_point_clear_focus(&seat_, event.time_msec, event.touch_id);
    }
    if (const std::optional<Affine> map =
            surface != nullptr ? map_into(desktop_, *surface) : std::nullopt) {
        const Point local = (*map)(position);
        wlr_seat_touch_notify_motion(&seat_, event.time_msec, event.touch_id, local.x, local.y);
    }
}

} // namespace scrim
