#pragma once

#include "compositor/shell/hit_test.hpp"
#include "compositor/shell/recent_input.hpp"

namespace scrim {

/// Popups that grab. scrim keeps these grabs itself, since wlroots gives one to whoever asks, even
/// for a popup that never shows, and ends it at any tap on another client.
///
/// A menu stands while its window has the focus. One that the user opened on another window, such
/// as a panel, stands until the focus moves.
class Menus {
public:
    Menus(wl_display* display, RequestHooks& requests, Desktop& desktop, RecentInput& input);

    /// The topmost menu, which is to have the keyboard; or null. As of the last arrangement.
    wlr_surface* topmost() const;
    /// While the user has a menu open, other apps get no pointer.
    bool keeps_pointer_from(const Hit& hit) const;
    /// Closes the menu, unless the press is on its own client or on an on-screen keyboard.
    void note_press(const Hit& hit);

private:
    void grab(ClientRequest& request);
    void settle();
    bool is_outside(const Hit& hit) const;
    /// The serial is that of the client's own recent input, and nobody else has got the focus
    /// since.
    bool is_users_doing(const SurfaceRecord& popup, std::uint32_t serial) const;

    wl_display* display_;
    Desktop& desktop_;
    RecentInput& input_;
    WindowId owner_ = 0; ///< The window whose menus are open.
    WindowId focus_ = 0;
    std::uint32_t focus_serial_ = 0; ///< The last before `focus_` got it.
    std::uint64_t shown_ = 0;
    Listeners listeners_;
};

} // namespace scrim
