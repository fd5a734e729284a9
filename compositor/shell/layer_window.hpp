#pragma once

#include "compositor/shell/window.hpp"

namespace scrim {

/// A layer-shell surface: a wallpaper, panel or on-screen keyboard.
class LayerWindow : public Window {
public:
    LayerWindow(Desktop& desktop, wlr_layer_surface_v1& layer, WindowId id)
        : Window(desktop, *layer.surface, id), layer_(layer) {}

    void start() override;
    WindowIdentity identity() const override;
    Box geometry() const override;
    int usual_z() const override;
    const wlr_output* wanted_output() const override { return layer_.output; }
    bool is_bound_to_output() const override { return true; }
    bool takes_focus() const override;
    bool holds_focus() const override;
    bool reserves_room() const override { return layer_.current.exclusive_zone > 0; }
    Box room_beside(const Box& area) const override;
    std::optional<int> popup_z() const override;
    void arrange(const WindowLook& look, Room& room, bool focused) override;
    void close() override { wlr_layer_surface_v1_destroy(&layer_); }
    void output_gone(const wlr_output& output) override;

private:
    const wl_list& popups() const override { return layer_.popups; }

    wlr_layer_surface_v1& layer_;
    std::optional<Size> sent_;
};

} // namespace scrim
