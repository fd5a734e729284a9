#pragma once

#include "demo/client/buffer.hpp"
#include "demo/views/view.hpp"

namespace scrim::demo {

/// A toplevel of fixed size that shows one view, for as long as that is open.
class Window {
public:
    Window(const Display& display, std::unique_ptr<View> view);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    /// Null for a surface that is gone.
    static Window* of(wl_surface* surface);

    /// Commits what has changed, if the compositor is ready for a frame.
    void present(const State& state);

    /// It is mapped if its view is open.
    bool has_caught_up(const State& state) const { return shown_ || !view_->is_open(state); }
    bool closed() const { return closed_; }
    const std::string& name() const { return view_->shape().name; }
    std::optional<Action> button_at(Point point) const;
    std::optional<Action> action_of_key(unsigned code) const;

private:
    void open();
    void withdraw();

    const Display& display_;
    std::unique_ptr<View> view_;
    std::array<Buffer, 2> buffers_;
    Owned<wl_surface> surface_;
    Owned<xdg_surface> shell_surface_;
    Owned<xdg_toplevel> toplevel_;
    Owned<wl_callback> frame_;
    std::optional<State> shown_;
    bool configured_ = false;
    bool closed_ = false;
};

} // namespace scrim::demo
