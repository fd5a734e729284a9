#pragma once

#include "compositor/base/wlroots.hpp"
#include "compositor/loop/listener.hpp"
#include "compositor/wlr/lists.hpp"
#include "filters/base/geometry.hpp"

/// One name for each thing about surfaces and their roles that wlroots versions spell differently.
namespace scrim::wlr {

/// With subsurfaces, and the kinds of buffer and scale that this wlroots has.
wlr_compositor* create_compositor(wl_display* display, wlr_renderer* renderer);
wlr_xdg_shell* create_xdg_shell(wl_display* display);
wlr_layer_shell_v1* create_layer_shell(wl_display* display);
wlr_output_layout* create_output_layout(wl_display* display);
wlr_presentation* create_presentation(wl_display* display, wlr_backend* backend);

/// What happens to a surface with a role. `configurable` comes when it must be sent its first
/// configure, which may be at once, and again after each unmap, and when a popup asks to move.
struct RoleEvents {
    std::function<void()> configurable;
    std::function<void()> mapped;
    std::function<void()> unmapped;
    std::function<void()> destroyed;
};

void on_new_toplevel(Listeners& listeners, wlr_xdg_shell& shell,
                     const std::function<void(wlr_xdg_toplevel&)>& handler);
void on_new_popup(Listeners& listeners, wlr_xdg_shell& shell,
                  const std::function<void(wlr_xdg_popup&)>& handler);
void follow(Listeners& listeners, wlr_xdg_surface& surface, const RoleEvents& events);
void follow(Listeners& listeners, wlr_layer_surface_v1& surface, const RoleEvents& events);

struct ToplevelState {
    Size size;
    bool maximized = false;
    bool fullscreen = false;
    bool tiled = false;
    bool activated = false;
    bool suspended = false;
    Size bounds;
    bool operator==(const ToplevelState&) const = default;
};

/// `state` without what this toplevel's version of the protocol cannot say.
ToplevelState as_heard_by(const wlr_xdg_toplevel& toplevel, ToplevelState state);
void configure(wlr_xdg_toplevel& toplevel, const ToplevelState& state);
void send_close(wlr_xdg_toplevel& toplevel);
/// Null if it has none.
wlr_surface* parent_of(const wlr_xdg_toplevel& toplevel);
bool is_mapped(const wlr_xdg_surface& surface);
/// The window geometry that the client set, within what its surfaces cover now; or all of that.
Box window_geometry(wlr_xdg_surface& surface);

/// Null unless the surface is a popup.
wlr_xdg_popup* popup_of(wlr_surface& surface);
/// From its parent's window geometry to its own.
Point position_of(const wlr_xdg_popup& popup);
/// Flips, slides or shrinks it as its positioner allows. `room` is in its window's coordinates.
void keep_within(wlr_xdg_popup& popup, const Box& room);
/// It asked to be placed anew whenever its window moves.
bool is_reactive(const wlr_xdg_popup& popup);

/// wlroots keeps each configure until the client has answered it or a later one. These hold a
/// client that never does to the last 1024.
void forget_old_configures(wlr_xdg_surface& surface);
void forget_old_configures(wlr_layer_surface_v1& surface);

/// Asks the client to draw no decorations, now and whenever it asks for a mode.
void refuse_client_decorations(Listeners& listeners, wlr_xdg_toplevel_decoration_v1& decoration);

/// Tells the client on which output, or null for none, the surface is shown.
void show_on(wlr_surface& surface, wlr_output* output);
/// Tells the client which scale to draw at, if that has changed.
void prefer_scale(wlr_surface& surface, double scale);
/// Whether the commit in hand has one. Ask once for each commit.
bool brought_a_buffer(wlr_surface& surface);
bool wants_frame_done(const wlr_surface* surface);
void send_frame_done(const std::vector<wlr_surface*>& surfaces);
/// Call before the commit of the frame that shows it.
void mark_presented(wlr_presentation& presentation, wlr_surface& surface, wlr_output& output);
/// Empty if the output is not in the layout.
Box layout_box(wlr_output_layout& layout, wlr_output& output);

} // namespace scrim::wlr
