#include "compositor/input/cursor_image.hpp"

namespace scrim {
namespace {

constexpr unsigned cursor_size = 24;

/// A larger one could pass for a window, and lies over all of them.
bool is_too_large(const wlr_surface& surface) {
    constexpr int longest_side = 256;
    return std::max(surface.current.width, surface.current.height) > longest_side;
}

/// A client's cursor lies over everything, so it could cover such a window.
bool shows_locked_window(Desktop& desktop) {
    return std::ranges::any_of(desktop.windows(), [&](const auto& window) {
        return window->shown && desktop.policy().look(window->id()).locked;
    });
}

} // namespace

CursorImage::CursorImage(wlr_seat& seat, wlr_cursor& cursor, Desktop& desktop)
    : seat_(seat), cursor_(cursor), desktop_(desktop),
      theme_(wlr_xcursor_manager_create(std::getenv("XCURSOR_THEME"), cursor_size)) {
    listeners_.on<wlr_seat_pointer_request_set_cursor_event>(
        seat.events.request_set_cursor, [this](const auto& asked) {
            if (may_be_set_by(asked.seat_client)) {
                show(asked.surface, asked.hotspot_x, asked.hotspot_y);
            }
        });
    offer_shapes();
    listeners_.on(desktop.events.outputs_changed, [this] {
        // The arrow may be needed at a new scale, or on a new output.
        look_ = look_ == Look::Arrow ? Look::StaleArrow : look_;
    });
    listeners_.on(desktop.events.arranged, [this] {
        follow_mode();
        if (look_ == Look::Surface && shows_locked_window(desktop_)) {
            show_arrow();
        }
    });
}

void CursorImage::show(wlr_surface* surface, int hotspot_x, int hotspot_y) {
    surface_listeners_.clear();
    if (surface != nullptr && (is_too_large(*surface) || shows_locked_window(desktop_))) {
        show_arrow();
        return;
    }
    look_ = surface != nullptr ? Look::Surface : Look::HiddenByClient;
    wlr_cursor_set_surface(&cursor_, surface, hotspot_x, hotspot_y);
    redraw_mirrors();
    if (surface != nullptr) {
        surface_listeners_.on(surface->events.commit, [this, surface] {
            if (look_ == Look::Surface && is_too_large(*surface)) {
                show_arrow();
            }
        });
        surface_listeners_.on(surface->events.destroy, [this] { surface_listeners_.clear(); });
    }
}

void CursorImage::redraw_mirrors() const {
    for (const auto& output : desktop_.outputs()) {
        if (output->rule().mirror_of) {
            output->presenter().schedule();
        }
    }
}

void CursorImage::offer_shapes() {
#if SCRIM_WLR_HAS_CURSOR_SHAPE
    listeners_.on<wlr_cursor_shape_manager_v1_request_set_shape_event>(
        wlr_cursor_shape_manager_v1_create(seat_.display, 1)->events.request_set_shape,
        [this](const auto& asked) {
            if (!may_be_set_by(asked.seat_client)) {
                return;
            }
            const char* name = wlr_cursor_shape_v1_name(asked.shape);
            wlr_xcursor_manager_load(theme_.get(), 1);
            if (wlr_xcursor_manager_get_xcursor(theme_.get(), name, 1) == nullptr) {
                show_arrow();
            } else {
                look_ = Look::Shape;
                wlr_cursor_set_xcursor(&cursor_, theme_.get(), name);
                redraw_mirrors();
            }
        });
#endif
}

bool CursorImage::may_show() const {
    const CursorMode mode = desktop_.settings().cursor;
    return mode == CursorMode::Always || (mode == CursorMode::Auto && mouse_in_use_);
}

bool CursorImage::may_be_set_by(const wlr_seat_client* client) const {
    return client == seat_.pointer_state.focused_client && may_show();
}

void CursorImage::set_mouse_in_use(bool in_use) {
    mouse_in_use_ = in_use;
    follow_mode();
}

void CursorImage::follow_mode() {
    if (may_show()) {
        if (look_ == Look::Hidden || look_ == Look::StaleArrow) {
            show_arrow();
        }
    } else if (std::exchange(look_, Look::Hidden) != Look::Hidden) {
        wlr_cursor_set_surface(&cursor_, nullptr, 0, 0);
        redraw_mirrors();
    }
}

void CursorImage::show_arrow() {
    if (may_show() && std::exchange(look_, Look::Arrow) != Look::Arrow) {
        for (const auto& output : desktop_.outputs()) {
            wlr_xcursor_manager_load(theme_.get(), output->device().scale);
        }
        wlr::show_arrow(cursor_, *theme_);
        redraw_mirrors();
    }
}

} // namespace scrim
