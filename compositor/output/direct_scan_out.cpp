#include "compositor/output/direct_scan_out.hpp"

#include "compositor/wlr/output_commit.hpp"
#include "compositor/wlr/renderer.hpp"
#include "filters/compose/layers.hpp"

#include <drm_fourcc.h>

namespace scrim {
namespace {

const Layer* layer_with_id(const Scene& scene, std::optional<std::uint64_t> id) {
    for (const SceneWindow& window : scene.windows) {
        for (const Layer& layer : window.layers) {
            if (layer.id == id) {
                return &layer;
            }
        }
    }
    return nullptr;
}

/// wlroots tells a plane no YUV matrix, so YUV is left to `PlaneOffload`. And an implicit layout
/// means nothing to another device.
bool display_shows_it_alike(const wlr_dmabuf_attributes& dmabuf, const Gpu& gpu) {
    return !is_yuv(dmabuf.format) &&
           (dmabuf.modifier != DRM_FORMAT_MOD_INVALID || gpu.shares_layouts_with_display());
}

} // namespace

bool try_direct_scan_out(wlr_output& output, const Gpu& gpu, const Snapshot& snapshot,
                         std::optional<std::uint64_t> sole_layer) {
    const Layer* layer = layer_with_id(snapshot.scene, sole_layer);
    // A fading window's last picture has no surface.
    if (layer == nullptr || !snapshot.surface_of_layer.contains(layer->id) ||
        layer->transform != static_cast<Transform>(output.transform) ||
        layer->size != Size{output.width, output.height} ||
        layer->bounds != Box::of(snapshot.scene.size) || !texel_map(*layer).keeps_pixels()) {
        return false;
    }
    wlr_surface& surface = *snapshot.surface_of_layer.at(layer->id);
    const BufferLock& source = wlr::texture_of(surface)->source;
    wlr_dmabuf_attributes planes{};
    return source && wlr_buffer_get_dmabuf(source.get(), &planes) &&
           display_shows_it_alike(planes, gpu) && wlr::scan_out(output, surface.buffer->base);
}

} // namespace scrim
