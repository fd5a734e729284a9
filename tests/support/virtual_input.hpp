#pragma once

#include "filters/base/geometry.hpp"
#include "tests/support/client.hpp"

#include <virtual-keyboard-unstable-v1-client-protocol.h>
#include <wlr-virtual-pointer-unstable-v1-client-protocol.h>

#include <linux/input-event-codes.h>

namespace scrim::test {

/// A mouse and a US keyboard, on a connection of their own. Each call returns once the compositor
/// has handled it.
class VirtualInput {
public:
    /// `layout` is the logical size of all the outputs together.
    VirtualInput(const std::filesystem::path& socket, Size layout);

    void move_to(int x, int y);
    void button(bool pressed, std::uint32_t code = BTN_LEFT);
    void click(int x, int y);
    void scroll(double step);
    void key(std::uint32_t code, bool pressed);
    void tap(std::uint32_t code);
    /// The mask of those that are held. A virtual keyboard's keys do not change it.
    void modifiers(std::uint32_t held);

private:
    void end_frame();

    Client client_;
    Size layout_;
    Proxy<zwlr_virtual_pointer_v1> pointer_;
    Proxy<zwp_virtual_keyboard_v1> keyboard_;
    std::uint32_t time_ = 0;
};

} // namespace scrim::test
