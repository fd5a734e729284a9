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
    const wlr_output* wanted_output() const override { return chosen_output_; }
    bool is_letterboxed() const override { return fills_output_ && toplevel_.current.fullscreen; }
    void output_gone(const wlr_output& output) override;
    void arrange(const WindowLook& look, Room& room, bool focused) override;
    void close() override { wlr::send_close(toplevel_); }

private:
    /// A first buffer of the wrong size is answered with that size, and then with the right one.
    enum class Reminder { None, Due, OwnSizeSent };

    const wl_list& popups() const override { return toplevel_.base->popups; }
    void note_chosen_output();
    /// The size to ask of a dialog that is too large for `area`, or was. Else no size.
    Size size_to_fit(Size area);

    wlr_xdg_toplevel& toplevel_;
    std::optional<wlr::ToplevelState> sent_;
    /// The last that it named in set_fullscreen. It stays there when it leaves fullscreen.
    const wlr_output* chosen_output_ = nullptr;
    bool fills_output_ = false;    ///< It asks to be fullscreen, and no rule places or sizes it.
    std::optional<Size> own_size_; ///< Of a dialog, while it is asked to be smaller.
    bool first_buffer_seen_ = false;
    Reminder reminder_ = Reminder::None;
};

} // namespace scrim
