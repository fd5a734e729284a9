#pragma once

#include "compositor/shell/desktop.hpp"
#include "compositor/wlr/input.hpp"

namespace scrim {

/// What the cursor looks like, and whether it shows.
class CursorImage {
public:
    CursorImage(wlr_seat& seat, wlr_cursor& cursor, Desktop& desktop);

    /// Whether a mouse, and not a finger, was used last. At first none was.
    void set_mouse_in_use(bool in_use);
    bool is_mouse_in_use() const { return mouse_in_use_; }
    /// Until the client under it asks for another look. It stays hidden if it is to be.
    void show_arrow();
    /// They draw the cursor of their source themselves.
    void redraw_mirrors() const;

private:
    enum class Look { Hidden, Arrow, StaleArrow, Shape, Surface, HiddenByClient };

    bool may_show() const;
    bool may_be_set_by(const wlr_seat_client* client) const;
    void follow_mode();
    void show(wlr_surface* surface, int hotspot_x, int hotspot_y);
    /// Lets the client with the pointer name a cursor of the theme, where wlroots has cursor-shape.
    void offer_shapes();

    wlr_seat& seat_;
    wlr_cursor& cursor_;
    Desktop& desktop_;
    Owned<wlr_xcursor_manager, wlr_xcursor_manager_destroy> theme_;
    bool mouse_in_use_ = false;
    Look look_ = Look::Hidden;
    Listeners surface_listeners_;
    Listeners listeners_;
};

} // namespace scrim
