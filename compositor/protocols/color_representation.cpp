#include "compositor/protocols/color_representation.hpp"

#include "compositor/shell/surfaces.hpp"
#include "compositor/wlr/renderer.hpp"

#include "color-representation-v1-protocol.h"

namespace scrim {
namespace {

struct Coefficients {
    std::uint32_t code;
    std::uint32_t range;
    std::optional<YuvMatrix> matrix; ///< Unset for RGB.
};

constexpr std::uint32_t full_range = WP_COLOR_REPRESENTATION_SURFACE_V1_RANGE_FULL;
constexpr std::uint32_t limited_range = WP_COLOR_REPRESENTATION_SURFACE_V1_RANGE_LIMITED;
constexpr auto supported_coefficients = std::to_array<Coefficients>({
    {WP_COLOR_REPRESENTATION_SURFACE_V1_COEFFICIENTS_IDENTITY, full_range},
    {WP_COLOR_REPRESENTATION_SURFACE_V1_COEFFICIENTS_BT601, limited_range, YuvMatrix::Bt601},
    {WP_COLOR_REPRESENTATION_SURFACE_V1_COEFFICIENTS_BT601, full_range, YuvMatrix::Bt601},
    {WP_COLOR_REPRESENTATION_SURFACE_V1_COEFFICIENTS_BT709, limited_range, YuvMatrix::Bt709},
    {WP_COLOR_REPRESENTATION_SURFACE_V1_COEFFICIENTS_BT709, full_range, YuvMatrix::Bt709},
    {WP_COLOR_REPRESENTATION_SURFACE_V1_COEFFICIENTS_BT2020, limited_range, YuvMatrix::Bt2020},
    {WP_COLOR_REPRESENTATION_SURFACE_V1_COEFFICIENTS_BT2020, full_range, YuvMatrix::Bt2020},
});

/// H.273's types 0 to 5.
constexpr auto chroma_sitings =
    std::to_array<Point>({{0, 0.5}, {0.5, 0.5}, {0, 0}, {0.5, 0}, {0, 1}, {0.5, 1}});

/// Null if the surface is gone, which is the client's error.
DeclaredEncoding* pending_encoding(wl_resource* resource) {
    if (const wlr_surface* surface = SurfaceExtension::of(resource).surface) {
        return &record_of(*surface).pending_encoding;
    }
    wl_resource_post_error(resource, WP_COLOR_REPRESENTATION_SURFACE_V1_ERROR_INERT,
                           "the surface has been destroyed");
    return nullptr;
}

void set_alpha_mode(wl_client* /*client*/, wl_resource* resource, std::uint32_t mode) {
    if (pending_encoding(resource) != nullptr &&
        mode != WP_COLOR_REPRESENTATION_SURFACE_V1_ALPHA_MODE_PREMULTIPLIED_ELECTRICAL) {
        wl_resource_post_error(resource, WP_COLOR_REPRESENTATION_SURFACE_V1_ERROR_ALPHA_MODE,
                               "the alpha mode %u is not supported", mode);
    }
}

void set_coefficients(wl_client* /*client*/, wl_resource* resource, std::uint32_t code,
                      std::uint32_t range) {
    DeclaredEncoding* pending = pending_encoding(resource);
    const auto* found = std::ranges::find_if(supported_coefficients, [&](const Coefficients& each) {
        return each.code == code && each.range == range;
    });
    if (found == supported_coefficients.end()) {
        wl_resource_post_error(resource, WP_COLOR_REPRESENTATION_SURFACE_V1_ERROR_COEFFICIENTS,
                               "the coefficients %u are not supported at the range %u", code,
                               range);
    } else if (pending != nullptr) {
        pending->is_rgb = !found->matrix;
        pending->matrix = found->matrix;
        pending->range = range == full_range ? YuvRange::Full : YuvRange::Limited;
    }
}

void set_chroma_location(wl_client* /*client*/, wl_resource* resource, std::uint32_t location) {
    DeclaredEncoding* pending = pending_encoding(resource);
    if (location < 1 || location > chroma_sitings.size()) {
        wl_resource_post_error(resource, WP_COLOR_REPRESENTATION_SURFACE_V1_ERROR_CHROMA_LOCATION,
                               "there is no chroma location %u", location);
    } else if (pending != nullptr) {
        pending->siting = chroma_sitings.at(location - 1);
    }
}

void check_against_buffer(wl_resource* resource, wlr_surface& surface) {
    // wlroots applies a subsurface's waiting commit as it destroys the surface.
    if (surface.data == nullptr) {
        return;
    }
    const DeclaredEncoding& declared = record_of(surface).encoding;
    const ClientTexture* texture = wlr::texture_of(surface);
    // Of a buffer that only the driver knows, the format is not known.
    if (texture == nullptr ||
        (texture->channels == Channels::External && !is_yuv(texture->format))) {
        return;
    }
    if (is_yuv(texture->format) ? declared.is_rgb : declared.matrix.has_value()) {
        wl_resource_post_error(resource, WP_COLOR_REPRESENTATION_SURFACE_V1_ERROR_PIXEL_FORMAT,
                               "the coefficients are for %s, and the buffer is not",
                               declared.is_rgb ? "RGB" : "YUV");
    }
}

void end_representation(wl_resource* resource) {
    const std::unique_ptr<SurfaceExtension> self(&SurfaceExtension::of(resource));
    if (self->surface != nullptr) {
        record_of(*self->surface).pending_encoding = {};
        record_of(*self->surface).has_color_representation = false;
    }
}

constexpr struct wp_color_representation_surface_v1_interface representation_requests{
    SurfaceExtension::destroy, set_alpha_mode, set_coefficients, set_chroma_location};

void get_representation(wl_client* client, wl_resource* manager, std::uint32_t id,
                        wl_resource* surface_resource) {
    wlr_surface& surface = *wlr_surface_from_resource(surface_resource);
    if (std::exchange(record_of(surface).has_color_representation, true)) {
        wl_resource_post_error(manager, WP_COLOR_REPRESENTATION_MANAGER_V1_ERROR_SURFACE_EXISTS,
                               "the surface already has a colour representation");
    } else if (wl_resource* resource = SurfaceExtension::create(
                   client, wp_color_representation_surface_v1_interface, id,
                   &representation_requests, surface, end_representation)) {
        SurfaceExtension::of(resource).listeners.on(surface.events.commit, [resource, &surface] {
            check_against_buffer(resource, surface);
        });
    }
}

constexpr struct wp_color_representation_manager_v1_interface representation_manager_requests{
    SurfaceExtension::destroy, get_representation};

void bind_representation_manager(wl_client* client, void* /*data*/, std::uint32_t /*version*/,
                                 std::uint32_t id) {
    wl_resource* resource =
        wl_resource_create(client, &wp_color_representation_manager_v1_interface, 1, id);
    if (resource == nullptr) {
        wl_client_post_no_memory(client);
        return;
    }
    wl_resource_set_implementation(resource, &representation_manager_requests, nullptr, nullptr);
    wp_color_representation_manager_v1_send_supported_alpha_mode(
        resource, WP_COLOR_REPRESENTATION_SURFACE_V1_ALPHA_MODE_PREMULTIPLIED_ELECTRICAL);
    for (const Coefficients& each : supported_coefficients) {
        wp_color_representation_manager_v1_send_supported_coefficients_and_ranges(
            resource, each.code, each.range);
    }
    wp_color_representation_manager_v1_send_done(resource);
}

} // namespace

Global serve_color_representation(wl_display* display) {
    return Global(wl_global_create(display, &wp_color_representation_manager_v1_interface, 1,
                                   nullptr, bind_representation_manager));
}

} // namespace scrim
