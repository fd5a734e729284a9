#include "compositor/wlr/shell.hpp"

namespace scrim::wlr {
namespace {

/// Null unless the list has too many.
template <typename Configure>
Configure* take_surplus_configure(wl_list& list) {
    constexpr int most_unanswered = 1024;
    if (wl_list_length(&list) <= most_unanswered) {
        return nullptr;
    }
    Configure* oldest = wl_container_of(list.next, oldest, link);
    wl_list_remove(&oldest->link);
    return oldest;
}

} // namespace

wlr_output_layout* create_output_layout([[maybe_unused]] wl_display* display) {
#if SCRIM_WLR_HAS_LAYOUT_ON_DISPLAY
    return wlr_output_layout_create(display);
#else
    return wlr_output_layout_create();
#endif
}

wlr_presentation* create_presentation(wl_display* display, wlr_backend* backend) {
#if SCRIM_WLR_HAS_PRESENTATION_VERSIONS
    constexpr int version = 2;
    return wlr_presentation_create(display, backend, version);
#else
    return wlr_presentation_create(display, backend);
#endif
}

void on_new_toplevel(Listeners& listeners, wlr_xdg_shell& shell,
                     const std::function<void(wlr_xdg_toplevel&)>& handler) {
#if SCRIM_WLR_HAS_ROLE_SIGNALS
    listeners.on<wlr_xdg_toplevel>(shell.events.new_toplevel, handler);
#else
    listeners.on<wlr_xdg_surface>(shell.events.new_surface, [handler](wlr_xdg_surface& surface) {
        if (surface.role == WLR_XDG_SURFACE_ROLE_TOPLEVEL) {
            handler(*surface.toplevel);
        }
    });
#endif
}

void on_new_popup(Listeners& listeners, wlr_xdg_shell& shell,
                  const std::function<void(wlr_xdg_popup&)>& handler) {
#if SCRIM_WLR_HAS_ROLE_SIGNALS
    listeners.on<wlr_xdg_popup>(shell.events.new_popup, handler);
#else
    listeners.on<wlr_xdg_surface>(shell.events.new_surface, [handler](wlr_xdg_surface& surface) {
        if (surface.role == WLR_XDG_SURFACE_ROLE_POPUP) {
            handler(*surface.popup);
        }
    });
#endif
}

Box window_geometry(wlr_xdg_surface& surface) {
    wlr_box box{};
#if SCRIM_WLR_HAS_SURFACE_EXTENTS
    // Not wlroots' stored geometry, which lags behind subsurfaces that commit by themselves.
    wlr_surface_get_extents(surface.surface, &box);
    if (!wlr_box_empty(&surface.current.geometry)) {
        const wlr_box covered = box;
        wlr_box_intersection(&box, &surface.current.geometry, &covered);
    }
#else
    wlr_xdg_surface_get_geometry(&surface, &box);
#endif
    return {box.x, box.y, box.width, box.height};
}

ToplevelState as_heard_by(const wlr_xdg_toplevel& toplevel, ToplevelState state) {
    constexpr int with_bounds = 4;
    constexpr int with_suspension = 6;
    const int version = wl_resource_get_version(toplevel.resource);
    state.bounds = version >= with_bounds ? state.bounds : Size{};
    state.suspended = version >= with_suspension && state.suspended;
    return state;
}

// NOLINTBEGIN(*-no-malloc, *-owning-memory)
void forget_old_configures(wlr_xdg_surface& surface) {
    if (auto* old = take_surplus_configure<wlr_xdg_surface_configure>(surface.configure_list)) {
        std::free(old->toplevel_configure); // A popup's is in one union with it.
        std::free(old);
    }
}

void forget_old_configures(wlr_layer_surface_v1& surface) {
    std::free(
        take_surplus_configure<struct wlr_layer_surface_v1_configure>(surface.configure_list));
}
// NOLINTEND(*-no-malloc, *-owning-memory)

void show_on(wlr_surface& surface, wlr_output* output) {
    for (const auto* shown : items_of<wlr_surface_output>(surface.current_outputs)) {
        if (shown->output != output) {
            wlr_surface_send_leave(&surface, shown->output);
        }
    }
    if (output != nullptr) {
        wlr_surface_send_enter(&surface, output);
        prefer_scale(surface, output->scale);
    }
}

bool brought_a_buffer(wlr_surface& surface) {
    const bool attached = (surface.current.committed & WLR_SURFACE_STATE_BUFFER) != 0;
#if !SCRIM_WLR_HAS_EXPLICIT_SYNC
    // These versions add each commit's flags to those before, and so never read them.
    surface.current.committed &= ~WLR_SURFACE_STATE_BUFFER;
#endif
    return attached && surface.current.buffer_width > 0;
}

bool wants_frame_done(const wlr_surface* surface) {
    return wl_list_empty(&surface->current.frame_callback_list) == 0;
}

void send_frame_done(const std::vector<wlr_surface*>& surfaces) {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    for (wlr_surface* surface : surfaces) {
        wlr_surface_send_frame_done(surface, &now);
    }
}

} // namespace scrim::wlr
