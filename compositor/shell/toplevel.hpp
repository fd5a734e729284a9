#pragma once

#include "compositor/shell/window.hpp"

namespace scrim {

class Toplevel : public Window {
public:
    Toplevel(Desktop& desktop, wlr_xdg_toplevel& toplevel, WindowId id)
        : Window(desktop, *toplevel.base->surface, id), toplevel_(toplevel) {}

    void start() override;
    WindowIdentity identity() const override;
    Box geometry() const override { return geometry_of(*toplevel_.base); }
    Window* parent() const override;
    void arrange(const WindowLook& look, Room& room, bool focused) override;
    void close() override { wlr::send_close(toplevel_); }

private:
    const wl_list& popups() const override { return toplevel_.base->popups; }

    wlr_xdg_toplevel& toplevel_;
    std::optional<wlr::ToplevelState> sent_;
};

} // namespace scrim
