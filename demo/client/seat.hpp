#pragma once

#include "demo/client/window.hpp"
#include "demo/model/show.hpp"

#include <wayland-cursor.h>

namespace scrim::demo {

/// Turns the left button, the first finger and keys into presses and releases.
class Seat {
public:
    Seat(const Display& display, Show& show);
    Seat(const Seat&) = delete;
    Seat& operator=(const Seat&) = delete;

private:
    /// Where a pointer or a finger is.
    struct Contact {
        const Window* window = nullptr;
        Point at;
        std::optional<Action> button() const {
            return window ? window->button_at(at) : std::nullopt;
        }
    };

    void use_pointer(bool present);
    void use_touch(bool present);
    void use_keyboard(bool present);
    void show_cursor(uint32_t serial);

    wl_seat* seat_;
    Show& show_;
    std::unique_ptr<wl_cursor_theme, decltype(&wl_cursor_theme_destroy)> cursors_;
    Owned<wl_surface> cursor_surface_;
    Owned<wl_pointer> pointer_;
    Owned<wl_touch> touch_;
    Owned<wl_keyboard> keyboard_;
    const Window* focused_ = nullptr;
    Contact mouse_;
    Contact finger_;
    std::optional<int32_t> finger_id_;
};

} // namespace scrim::demo
