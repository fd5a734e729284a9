#pragma once

#include "tests/support/surface.hpp"

namespace scrim::test {

struct InputEvent {
    enum Kind { Enter, Leave, Motion, Button, Axis, Focus, Unfocus, Key, Down, Move, Up, Cancel };

    Kind kind = Enter;
    wl_surface* surface = nullptr; ///< That had this device's focus.
    Point at;                      ///< Of the pointer or finger, in that surface.
    std::uint32_t code = 0;        ///< The evdev button or key, the axis, or the touch id.
    double value = 0;              ///< 1 for a press, 0 for a release, or the axis's step.
    std::uint32_t serial = 0;
};

/// Records all that a client's pointer, keyboard and touch screen get.
class InputLog {
public:
    /// Takes the devices that the seat has now.
    explicit InputLog(Client& client);
    InputLog(const InputLog&) = delete;
    InputLog& operator=(const InputLog&) = delete;

    /// Waits for an event of this kind after the one last returned.
    InputEvent next(InputEvent::Kind kind);
    wl_pointer* pointer() const { return pointer_.get(); }

    std::vector<InputEvent> events;
    wl_surface* pointer_focus = nullptr;
    wl_surface* keyboard_focus = nullptr;
    Point pointer_at;
    std::string keymap;
    std::uint32_t modifiers = 0; ///< Those held down.
    int repeat_rate = 0;
    int repeat_delay = 0;

private:
    Client& client_;
    Proxy<wl_pointer> pointer_{nullptr, wl_pointer_release};
    Proxy<wl_keyboard> keyboard_{nullptr, wl_keyboard_release};
    Proxy<wl_touch> touch_{nullptr, wl_touch_release};
    std::size_t read_ = 0;
};

} // namespace scrim::test
