#pragma once

#include <wayland-server-core.h>

#include <cstdint>

// For the protocols that scrim serves without wlroots.
namespace scrim {

/// Null if there is no memory, which the client is told.
inline wl_resource* create_resource(wl_client* client, const wl_interface& interface,
                                    std::uint32_t version, std::uint32_t id) {
    wl_resource* resource = wl_resource_create(client, &interface, static_cast<int>(version), id);
    if (resource == nullptr) {
        wl_client_post_no_memory(client);
    }
    return resource;
}

/// Handles a `destroy` request.
inline void destroy_resource(wl_client* /*client*/, wl_resource* resource) {
    wl_resource_destroy(resource);
}

template <typename Object>
Object& object_behind(wl_resource* resource) {
    return *static_cast<Object*>(wl_resource_get_user_data(resource));
}

} // namespace scrim
