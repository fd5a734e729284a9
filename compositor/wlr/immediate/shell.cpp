#include "compositor/wlr/shell.hpp"

#include <memory>
#include <utility>

namespace scrim::wlr {
namespace {

/// wlroots 0.15 announces a role at its first commit, and says nothing of the first commit after
/// an unmap.
template <typename Role>
void follow_role(Listeners& listeners, Role& role, const RoleEvents& events) {
    enum class Phase { Configured, Unmapping, Unmapped };
    const auto phase = std::make_shared<Phase>(Phase::Configured);
    listeners.on(role.events.map, events.mapped);
    listeners.on(role.events.unmap, [phase, unmapped = events.unmapped] {
        *phase = Phase::Unmapping;
        unmapped();
    });
    listeners.on(role.surface->events.commit, [phase, configurable = events.configurable] {
        if (*phase == Phase::Unmapping) {
            *phase = Phase::Unmapped;
        } else if (std::exchange(*phase, Phase::Configured) == Phase::Unmapped) {
            configurable();
        }
    });
    listeners.on(role.events.destroy, events.destroyed);
    events.configurable();
}

} // namespace

wlr_compositor* create_compositor(wl_display* display, wlr_renderer* renderer) {
    return wlr_compositor_create(display, renderer);
}

wlr_xdg_shell* create_xdg_shell(wl_display* display) {
    return wlr_xdg_shell_create(display);
}

wlr_layer_shell_v1* create_layer_shell(wl_display* display) {
    return wlr_layer_shell_v1_create(display);
}

void follow(Listeners& listeners, wlr_xdg_surface& surface, const RoleEvents& events) {
    follow_role(listeners, surface, events);
}

void follow(Listeners& listeners, wlr_layer_surface_v1& surface, const RoleEvents& events) {
    follow_role(listeners, surface, events);
}

void configure(wlr_xdg_toplevel& toplevel, const ToplevelState& state) {
    constexpr unsigned all_edges = WLR_EDGE_TOP | WLR_EDGE_BOTTOM | WLR_EDGE_LEFT | WLR_EDGE_RIGHT;
    wlr_xdg_surface* role = toplevel.base;
    wlr_xdg_toplevel_set_size(role, state.size.width, state.size.height);
    wlr_xdg_toplevel_set_maximized(role, state.maximized);
    wlr_xdg_toplevel_set_fullscreen(role, state.fullscreen);
    wlr_xdg_toplevel_set_tiled(role, state.tiled ? all_edges : 0);
    wlr_xdg_toplevel_set_activated(role, state.activated);
}

void send_close(wlr_xdg_toplevel& toplevel) {
    wlr_xdg_toplevel_send_close(toplevel.base);
}

wlr_surface* parent_of(const wlr_xdg_toplevel& toplevel) {
    return toplevel.parent != nullptr ? toplevel.parent->surface : nullptr;
}

bool is_mapped(const wlr_xdg_surface& surface) {
    return surface.mapped;
}

wlr_xdg_popup* popup_of(wlr_surface& surface) {
    const wlr_xdg_surface* role =
        wlr_surface_is_xdg_surface(&surface) ? wlr_xdg_surface_from_wlr_surface(&surface) : nullptr;
    return role != nullptr && role->role == WLR_XDG_SURFACE_ROLE_POPUP ? role->popup : nullptr;
}

Point position_of(const wlr_xdg_popup& popup) {
    return {1.0 * popup.geometry.x, 1.0 * popup.geometry.y};
}

void keep_within(wlr_xdg_popup& popup, const Box& room) {
    const wlr_box box{room.x, room.y, room.width, room.height};
    wlr_xdg_popup_unconstrain_from_box(&popup, &box);
}

bool is_reactive(const wlr_xdg_popup& /*popup*/) {
    return false;
}

void refuse_client_decorations(Listeners& listeners, wlr_xdg_toplevel_decoration_v1& decoration) {
    const auto refuse = [&decoration] {
        wlr_xdg_toplevel_decoration_v1_set_mode(&decoration,
                                                WLR_XDG_TOPLEVEL_DECORATION_V1_MODE_SERVER_SIDE);
    };
    listeners.on(decoration.events.request_mode, refuse);
    refuse();
}

void prefer_scale(wlr_surface& /*surface*/, double /*scale*/) {
    // wlroots 0.15 has only the whole scale of the outputs that a surface has entered.
}

void mark_presented(wlr_presentation& presentation, wlr_surface& surface, wlr_output& output) {
    wlr_presentation_surface_sampled_on_output(&presentation, &surface, &output);
}

Box layout_box(wlr_output_layout& layout, wlr_output& output) {
    const wlr_box* box = wlr_output_layout_get_box(&layout, &output);
    return box != nullptr ? Box{box->x, box->y, box->width, box->height} : Box{};
}

} // namespace scrim::wlr
