#pragma once

#include "compositor/shell/ivi_shell.hpp"

namespace scrim {

/// Turns the surfaces of xdg-shell, layer-shell and ivi_application into the desktop's windows, and
/// keeps popups on screen.
class Shells {
public:
    Shells(wl_display* display, Desktop& desktop);

private:
    void add_popup(wlr_xdg_popup& popup);
    void add_decoration(wlr_xdg_toplevel_decoration_v1& decoration);

    Desktop& desktop_;
    WindowId last_id_ = 0;
    IviShell ivi_;
    std::unordered_map<const void*, Listeners> followed_; ///< Popups and decorations.
    Listeners listeners_;
};

} // namespace scrim
