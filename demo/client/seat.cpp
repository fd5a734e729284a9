#include "demo/client/seat.hpp"

#include <linux/input-event-codes.h>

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
                    seat.press(seat.mouse_);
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
                    seat.press(seat.finger_);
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

void Seat::press(const Contact& contact) {
    show_.press(contact.button(), contact.window && contact.window->name() == "dialog");
}

} // namespace scrim::demo
