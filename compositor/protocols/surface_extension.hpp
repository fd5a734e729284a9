#pragma once

#include "compositor/base/wlroots.hpp"
#include "compositor/loop/listener.hpp"
#include "filters/base/owned.hpp"

namespace scrim {

using Global = Owned<wl_global, wl_global_destroy>;

/// What a protocol object that adds to one surface knows. Its resource owns it.
struct SurfaceExtension {
    wlr_surface* surface; ///< Null once that is destroyed.
    Listeners listeners;

    static SurfaceExtension& of(wl_resource* resource) {
        return *static_cast<SurfaceExtension*>(wl_resource_get_user_data(resource));
    }

    /// `end` must free it. Null if there is no memory, which the client is told.
    static wl_resource* create(wl_client* client, const wl_interface& interface, std::uint32_t id,
                               const void* requests, wlr_surface& surface,
                               wl_resource_destroy_func_t end) {
        wl_resource* resource = wl_resource_create(client, &interface, 1, id);
        if (resource == nullptr) {
            wl_client_post_no_memory(client);
            return nullptr;
        }
        auto* self = new SurfaceExtension{&surface};
        self->listeners.on(surface.events.destroy, [self] {
            self->surface = nullptr;
            self->listeners.clear();
        });
        wl_resource_set_implementation(resource, requests, self, end);
        return resource;
    }

    /// The request `destroy`.
    static void destroy(wl_client* /*client*/, wl_resource* resource) {
        wl_resource_destroy(resource);
    }
};

} // namespace scrim
