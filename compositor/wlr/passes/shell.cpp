#include "compositor/wlr/shell.hpp"

#include <cmath>

namespace scrim::wlr {
namespace {

constexpr int compositor_version = 6;
constexpr int xdg_shell_version = 6;
constexpr int layer_shell_version = 4;

template <typename Role>
void follow_role(Listeners& listeners, Role& role, wl_signal& end, const RoleEvents& events) {
    listeners.on(role.surface->events.map, events.mapped);
    listeners.on(role.surface->events.unmap, events.unmapped);
    listeners.on(role.surface->events.commit, [&role, configurable = events.configurable] {
        if (role.initial_commit) {
            configurable();
        }
    });
    listeners.on(end, events.destroyed);
}

/// Of a toplevel or a popup.
template <typename Role>
wl_signal& end_of(Role& role) {
#if SCRIM_WLR_HAS_ROLE_SIGNALS
    return role.events.destroy;
#else
    return role.base->events.destroy;
#endif
}

} // namespace

wlr_compositor* create_compositor(wl_display* display, wlr_renderer* renderer) {
    wlr_compositor* compositor = wlr_compositor_create(display, compositor_version, renderer);
    wlr_subcompositor_create(display);
    wlr_fractional_scale_manager_v1_create(display, 1);
    wlr_single_pixel_buffer_manager_v1_create(display);
    return compositor;
}

wlr_xdg_shell* create_xdg_shell(wl_display* display) {
    return wlr_xdg_shell_create(display, xdg_shell_version);
}

wlr_layer_shell_v1* create_layer_shell(wl_display* display) {
    return wlr_layer_shell_v1_create(display, layer_shell_version);
}

void follow(Listeners& listeners, wlr_xdg_surface& surface, const RoleEvents& events) {
    if (surface.role == WLR_XDG_SURFACE_ROLE_TOPLEVEL) {
        follow_role(listeners, surface, end_of(*surface.toplevel), events);
        return;
    }
    follow_role(listeners, surface, end_of(*surface.popup), events);
    listeners.on(surface.popup->events.reposition, [&surface, again = events.configurable] {
        if (surface.initialized) {
            again();
        }
    });
}

void follow(Listeners& listeners, wlr_layer_surface_v1& surface, const RoleEvents& events) {
    follow_role(listeners, surface, surface.events.destroy, events);
}

void configure(wlr_xdg_toplevel& toplevel, const ToplevelState& state) {
    constexpr unsigned all_edges = WLR_EDGE_TOP | WLR_EDGE_BOTTOM | WLR_EDGE_LEFT | WLR_EDGE_RIGHT;
    if (!toplevel.base->configured) {
        // So that a client shows no buttons that would do nothing.
        wlr_xdg_toplevel_set_wm_capabilities(&toplevel,
                                             WLR_XDG_TOPLEVEL_WM_CAPABILITIES_FULLSCREEN);
    }
    wlr_xdg_toplevel_set_size(&toplevel, state.size.width, state.size.height);
    wlr_xdg_toplevel_set_maximized(&toplevel, state.maximized);
    wlr_xdg_toplevel_set_fullscreen(&toplevel, state.fullscreen);
    wlr_xdg_toplevel_set_tiled(&toplevel, state.tiled ? all_edges : 0);
    wlr_xdg_toplevel_set_activated(&toplevel, state.activated);
    wlr_xdg_toplevel_set_suspended(&toplevel, state.suspended);
    wlr_xdg_toplevel_set_bounds(&toplevel, state.bounds.width, state.bounds.height);
}

void send_close(wlr_xdg_toplevel& toplevel) {
    wlr_xdg_toplevel_send_close(&toplevel);
}

wlr_surface* parent_of(const wlr_xdg_toplevel& toplevel) {
    return toplevel.parent != nullptr ? toplevel.parent->base->surface : nullptr;
}

bool is_mapped(const wlr_xdg_surface& surface) {
    return surface.surface->mapped;
}

wlr_xdg_popup* popup_of(wlr_surface& surface) {
    return wlr_xdg_popup_try_from_wlr_surface(&surface);
}

Point position_of(const wlr_xdg_popup& popup) {
    return {1.0 * popup.current.geometry.x, 1.0 * popup.current.geometry.y};
}

void keep_within(wlr_xdg_popup& popup, const Box& room) {
    const wlr_box box{room.x, room.y, room.width, room.height};
    // From where it asked to be, and not from where it was last pushed.
    wlr_xdg_positioner_rules_get_geometry(&popup.scheduled.rules, &popup.scheduled.geometry);
    wlr_xdg_popup_unconstrain_from_box(&popup, &box);
}

bool is_reactive(const wlr_xdg_popup& popup) {
    return popup.scheduled.rules.reactive;
}

void refuse_client_decorations(Listeners& listeners, wlr_xdg_toplevel_decoration_v1& decoration) {
    const wlr_xdg_surface& role = *decoration.toplevel->base;
    const auto refuse = [&decoration, &role] {
        if (role.initialized) {
            wlr_xdg_toplevel_decoration_v1_set_mode(
                &decoration, WLR_XDG_TOPLEVEL_DECORATION_V1_MODE_SERVER_SIDE);
        }
    };
    listeners.on(decoration.events.request_mode, refuse);
    listeners.on(role.surface->events.commit, [refuse, &role] {
        if (role.initial_commit) {
            refuse();
        }
    });
    refuse();
}

void prefer_scale(wlr_surface& surface, double scale) {
    wlr_fractional_scale_v1_notify_scale(&surface, scale);
    wlr_surface_set_preferred_buffer_scale(&surface, static_cast<int>(std::ceil(scale)));
}

void mark_presented([[maybe_unused]] wlr_presentation& presentation, wlr_surface& surface,
                    wlr_output& output) {
#if SCRIM_WLR_HAS_PRESENTATION_BY_SURFACE
    wlr_presentation_surface_textured_on_output(&surface, &output);
#else
    wlr_presentation_surface_textured_on_output(&presentation, &surface, &output);
#endif
}

Box layout_box(wlr_output_layout& layout, wlr_output& output) {
    wlr_box box{};
    wlr_output_layout_get_box(&layout, &output, &box);
    return {box.x, box.y, box.width, box.height};
}

} // namespace scrim::wlr
