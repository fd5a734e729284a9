#include "demo/client/seat.hpp"

#include <linux/input-event-codes.h>
#include <unistd.h>

namespace scrim::demo {
namespace {

Seat& self(void* data) {
    return *static_cast<Seat*>(data);
}

Point point(wl_fixed_t x, wl_fixed_t y) {
    return {wl_fixed_to_double(x), wl_fixed_to_double(y)};
}

} // namespace

Seat::Seat(const Display& display, Show& show)
    : seat_(display.seat.get()), show_(show),
      cursors_(wl_cursor_theme_load(nullptr, 24, display.shm.get()), wl_cursor_theme_destroy),
      cursor_surface_(wl_compositor_create_surface(display.compositor.get())) {
    static constexpr wl_seat_listener listener{
        .capabilities =
            [](void* data, wl_seat*, uint32_t capabilities) {
                self(data).use_pointer(capabilities & WL_SEAT_CAPABILITY_POINTER);
                self(data).use_touch(capabilities & WL_SEAT_CAPABILITY_TOUCH);
                self(data).use_keyboard(capabilities & WL_SEAT_CAPABILITY_KEYBOARD);
            },
        .name = ignore_event,
    };
    if (seat_) {
        wl_seat_add_listener(seat_, &listener, this);
    }
}

void Seat::use_pointer(bool present) {
    static constexpr wl_pointer_listener listener{
        .enter =
            [](void* data, wl_pointer*, uint32_t serial, wl_surface* surface, wl_fixed_t x,
               wl_fixed_t y) {
                self(data).mouse_ = {Window::of(surface), point(x, y)};
                self(data).show_cursor(serial);
            },
        .leave =
            [](void* data, wl_pointer*, uint32_t, wl_surface*) {
                self(data).mouse_ = {};
                if (!self(data).finger_id_) {
                    self(data).show_.release(std::nullopt);
                }
            },
        .motion = [](void* data, wl_pointer*, uint32_t, wl_fixed_t x,
                     wl_fixed_t y) { self(data).mouse_.at = point(x, y); },
        .button =
            [](void* data, wl_pointer*, uint32_t, uint32_t, uint32_t button, uint32_t state) {
                Seat& seat = self(data);
                if (button == BTN_LEFT && state == WL_POINTER_BUTTON_STATE_PRESSED) {
                    seat.show_.press(seat.mouse_.button());
                } else if (button == BTN_LEFT) {
                    seat.show_.release(seat.mouse_.button());
                }
            },
        .axis = ignore_event,
    };
    if (!present) {
        pointer_.reset();
    } else if (!pointer_) {
        pointer_.reset(wl_seat_get_pointer(seat_));
        wl_pointer_add_listener(pointer_.get(), &listener, this);
    }
}

void Seat::use_touch(bool present) {
    static constexpr wl_touch_listener listener{
        .down =
            [](void* data, wl_touch*, uint32_t, uint32_t, wl_surface* surface, int32_t id,
               wl_fixed_t x, wl_fixed_t y) {
                if (Seat& seat = self(data); !seat.finger_id_) {
                    seat.finger_id_ = id;
                    seat.finger_ = {Window::of(surface), point(x, y)};
                    seat.show_.press(seat.finger_.button());
                }
            },
        .up =
            [](void* data, wl_touch*, uint32_t, uint32_t, int32_t id) {
                if (Seat& seat = self(data); seat.finger_id_ == id) {
                    seat.finger_id_.reset();
                    seat.show_.release(seat.finger_.button());
                }
            },
        .motion =
            [](void* data, wl_touch*, uint32_t, int32_t id, wl_fixed_t x, wl_fixed_t y) {
                if (self(data).finger_id_ == id) {
                    self(data).finger_.at = point(x, y);
                }
            },
        .frame = ignore_event,
        .cancel =
            [](void* data, wl_touch*) {
                self(data).finger_id_.reset();
                self(data).show_.release(std::nullopt);
            },
    };
    if (!present) {
        touch_.reset();
        finger_id_.reset();
    } else if (!touch_) {
        touch_.reset(wl_seat_get_touch(seat_));
        wl_touch_add_listener(touch_.get(), &listener, this);
    }
}

void Seat::use_keyboard(bool present) {
    static constexpr wl_keyboard_listener listener{
        // A remote control's keys mean the same in every layout.
        .keymap = [](void*, wl_keyboard*, uint32_t, int32_t file, uint32_t) { close(file); },
        .enter = [](void* data, wl_keyboard*, uint32_t, wl_surface* surface,
                    wl_array*) { self(data).focused_ = Window::of(surface); },
        .leave = [](void* data, wl_keyboard*, uint32_t,
                    wl_surface*) { self(data).focused_ = nullptr; },
        .key =
            [](void* data, wl_keyboard*, uint32_t, uint32_t, uint32_t code, uint32_t state) {
                if (Seat& seat = self(data);
                    seat.focused_ && state == WL_KEYBOARD_KEY_STATE_PRESSED) {
                    const std::optional<Action> action = seat.focused_->action_of_key(code);
                    seat.show_.press(action);
                    seat.show_.release(action);
                }
            },
        .modifiers = ignore_event,
    };
    if (!present) {
        keyboard_.reset();
    } else if (!keyboard_) {
        keyboard_.reset(wl_seat_get_keyboard(seat_));
        wl_keyboard_add_listener(keyboard_.get(), &listener, this);
    }
}

void Seat::show_cursor(uint32_t serial) {
    const wl_cursor* arrow =
        cursors_ ? wl_cursor_theme_get_cursor(cursors_.get(), "left_ptr") : nullptr;
    if (!arrow) {
        return;
    }
    wl_cursor_image* image = arrow->images[0];
    wl_surface* surface = cursor_surface_.get();
    wl_pointer_set_cursor(pointer_.get(), serial, surface, int(image->hotspot_x),
                          int(image->hotspot_y));
    wl_surface_attach(surface, wl_cursor_image_get_buffer(image), 0, 0);
    wl_surface_damage_buffer(surface, 0, 0, int(image->width), int(image->height));
    wl_surface_commit(surface);
}

} // namespace scrim::demo
