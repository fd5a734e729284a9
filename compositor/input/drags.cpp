#include "compositor/input/drags.hpp"

#include "compositor/wlr/request_guard.hpp"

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

Drags::Drags(wlr_seat& seat, wlr_cursor& cursor, const Touch& touch, RequestHooks& requests,
             Desktop& desktop)
    : seat_(seat), cursor_(cursor), touch_(touch), desktop_(desktop) {
    listeners_.on<wlr_seat_request_start_drag_event>(
        seat.events.request_start_drag, [this](const auto& request) { start(request); });
    for (wl_signal* moved :
         {&cursor.events.motion, &cursor.events.motion_absolute, &cursor.events.touch_motion}) {
        listeners_.on(*moved, [this] { show_icon(); });
    }
    // wlroots would pass over a second drag too, but never free it. And it frees the source of the
    // last drag as it begins the next, even if that is the same.
    requests.on("wl_data_device", "start_drag", [this](ClientRequest& request) {
        const auto* source = wlr::behind<wlr_data_source>(request.argument(0));
        if (seat_.drag != nullptr || (source != nullptr && source == seat_.drag_source)) {
            request.skip();
        }
    });
    // Each is passed on to the dragger, whose socket the target could fill with them.
    for (const char* answer : {"accept", "receive", "set_actions"}) {
        requests.on("wl_data_offer", answer, [this](ClientRequest& request) {
            const auto* offer = wlr::behind<wlr_data_offer>(request.resource());
            if (offer != nullptr && offer->source == seat_.drag_source && dragger_ &&
                !dragger_->keeps_up()) {
                request.skip();
            }
        });
    }
}

void Drags::end_if_barred() {
    const wlr_drag* drag = seat_.drag;
    if (drag == nullptr) {
        return;
    }
    const Window* origin = desktop_.window(origin_);
    // On wlroots 0.15, `focus` outlives its surface, so it is only compared.
    const auto is_barred_target = [&](const auto& window) {
        return desktop_.is_barred(*window) && drag->focus != nullptr &&
               has_surface(*window, drag->focus);
    };
    if ((origin != nullptr && desktop_.is_barred(*origin)) ||
        std::ranges::any_of(desktop_.windows(), is_barred_target)) {
        wlr::cancel_drag(seat_);
    }
}

void Drags::start(const wlr_seat_request_start_drag_event& request) {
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
    const Window* origin = window_of(*request.origin);
    origin_ = origin != nullptr ? origin->id() : 0;
    dragger_ = record_of(*request.origin).client;
    // wlroots would go on with it, for a client that is gone.
    drag_listeners_.on(request.drag->seat_client->events.destroy,
                       [this] { wlr::cancel_drag(seat_); });
    drag_listeners_.on(request.drag->events.destroy, [this] { drag_listeners_.clear(); });
    if (wlr_drag_icon* icon = request.drag->icon) {
        icon_listeners_.on(icon->surface->events.commit, [this] { show_icon(); });
        icon_listeners_.on(icon->events.destroy, [this, surface = icon->surface] {
            desktop_.set_overlay(*surface, std::nullopt);
            if (surface->data != nullptr) {
                record_of(*surface).offset = {};
            }
            icon_listeners_.clear();
        });
        show_icon();
    }
}

void Drags::show_icon() {
    const wlr_drag* drag = seat_.drag;
    if (drag == nullptr || drag->icon == nullptr || drag->icon->surface->data == nullptr) {
        return;
    }
    const Point at = drag->grab_type == WLR_DRAG_GRAB_KEYBOARD_TOUCH ? touch_.last_position()
                                                                     : Point{cursor_.x, cursor_.y};
    const Point offset = record_of(*drag->icon->surface).offset;
    desktop_.set_overlay(*drag->icon->surface, Point{at.x + offset.x, at.y + offset.y});
}

} // namespace scrim
