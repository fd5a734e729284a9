#pragma once

#include "xdg-shell-client-protocol.h"

#include <wayland-client.h>

#include <memory>

namespace scrim::demo {

/// Overloads, since the protocols' static inline functions cannot be a shared type's arguments.
struct WaylandDeleter {
    void operator()(wl_display* object) const { wl_display_disconnect(object); }
    void operator()(wl_surface* object) const { wl_surface_destroy(object); }
    void operator()(wl_region* object) const { wl_region_destroy(object); }
    void operator()(wl_buffer* object) const { wl_buffer_destroy(object); }
    void operator()(wl_shm_pool* object) const { wl_shm_pool_destroy(object); }
    void operator()(wl_pointer* object) const { wl_pointer_release(object); }
    void operator()(wl_keyboard* object) const { wl_keyboard_release(object); }
    void operator()(wl_touch* object) const { wl_touch_release(object); }
    void operator()(xdg_surface* object) const { xdg_surface_destroy(object); }
    void operator()(xdg_toplevel* object) const { xdg_toplevel_destroy(object); }
    /// Callbacks, and globals, which last as long as the connection.
    void operator()(void* object) const { wl_proxy_destroy(static_cast<wl_proxy*>(object)); }
};

template <typename Object>
using Owned = std::unique_ptr<Object, WaylandDeleter>;

/// Stands for an event of no interest in a listener, whatever its arguments.
inline constexpr auto ignore_event = [](auto...) {};

/// The connection to the compositor, and the globals that the demo uses.
struct Display {
    /// Throws if there is no compositor, or it lacks something.
    Display();
    Display(const Display&) = delete;
    Display& operator=(const Display&) = delete;

    Owned<wl_display> connection;
    Owned<wl_registry> registry;
    Owned<wl_compositor> compositor;
    Owned<wl_shm> shm;
    Owned<xdg_wm_base> shell;
    Owned<wl_seat> seat; ///< May be null.
};

} // namespace scrim::demo
