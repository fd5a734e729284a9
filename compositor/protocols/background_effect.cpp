#include "compositor/protocols/background_effect.hpp"

#include "compositor/shell/surfaces.hpp"

#include "ext-background-effect-v1-protocol.h"

namespace scrim {
namespace {

void set_blur_region(wl_client* /*client*/, wl_resource* resource, wl_resource* region) {
    if (const wlr_surface* surface = SurfaceExtension::of(resource).surface) {
        record_of(*surface).pending_blur_region =
            region != nullptr
                ? Region(wlr_region_from_resource(region)).simplified(most_region_boxes)
                : Region();
    } else {
        wl_resource_post_error(resource, EXT_BACKGROUND_EFFECT_SURFACE_V1_ERROR_SURFACE_DESTROYED,
                               "the surface has been destroyed");
    }
}

void end_effect(wl_resource* resource) {
    const std::unique_ptr<SurfaceExtension> effect(&SurfaceExtension::of(resource));
    if (effect->surface != nullptr) {
        record_of(*effect->surface).pending_blur_region = Region();
        record_of(*effect->surface).has_background_effect = false;
    }
}

constexpr struct ext_background_effect_surface_v1_interface effect_requests{
    SurfaceExtension::destroy, set_blur_region};

void get_background_effect(wl_client* client, wl_resource* manager, std::uint32_t id,
                           wl_resource* surface_resource) {
    wlr_surface* surface = wlr_surface_from_resource(surface_resource);
    if (std::exchange(record_of(*surface).has_background_effect, true)) {
        wl_resource_post_error(manager,
                               EXT_BACKGROUND_EFFECT_MANAGER_V1_ERROR_BACKGROUND_EFFECT_EXISTS,
                               "the surface already has a background effect");
        return;
    }
    SurfaceExtension::create(client, ext_background_effect_surface_v1_interface, id,
                             &effect_requests, *surface, end_effect);
}

constexpr struct ext_background_effect_manager_v1_interface manager_requests{
    SurfaceExtension::destroy, get_background_effect};

void bind(wl_client* client, void* /*data*/, std::uint32_t /*version*/, std::uint32_t id) {
    wl_resource* resource =
        wl_resource_create(client, &ext_background_effect_manager_v1_interface, 1, id);
    if (resource == nullptr) {
        wl_client_post_no_memory(client);
        return;
    }
    wl_resource_set_implementation(resource, &manager_requests, nullptr, nullptr);
    ext_background_effect_manager_v1_send_capabilities(
        resource, EXT_BACKGROUND_EFFECT_MANAGER_V1_CAPABILITY_BLUR);
}

} // namespace

Global serve_background_effect(wl_display* display) {
    return Global(
        wl_global_create(display, &ext_background_effect_manager_v1_interface, 1, nullptr, bind));
}

} // namespace scrim
