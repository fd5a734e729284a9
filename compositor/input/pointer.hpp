#pragma once

#include "compositor/input/cursor_image.hpp"
#include "compositor/input/menus.hpp"

namespace scrim {

/// Sends the cursor's events to the surface under it, once a mouse has been used.
class Pointer {
public:
    Pointer(wlr_seat& seat, wlr_cursor& cursor, Desktop& desktop, Menus& menus);

    /// Finds anew what is under the pointer.
    void surfaces_changed();

private:
    enum class Cause { User, Surfaces };

    void moved(std::uint32_t time);
    /// Also when the surfaces move under a still cursor. Gives the position in the surface, if any.
    std::optional<Point> refocus(Cause cause = Cause::User);
    void button(const wlr::ButtonEvent& event);
    /// Leaves the surface. No one hears the release of the buttons that are down, which would
    /// click what they were pressed on.
    void let_go();
    void touched();

    wlr_seat& seat_;
    wlr_cursor& cursor_;
    Desktop& desktop_;
    Menus& menus_;
    CursorImage image_;
    std::vector<std::uint32_t> buttons_; ///< Those whose release is still to be sent.
    Deferred look_again_;
    Listeners listeners_;
};

} // namespace scrim
