#include "compositor/planes/scan_out_hints.hpp"

#include "compositor/wlr/scan_out.hpp"

#include <drm_fourcc.h>

namespace scrim {

void ScanOutHints::give(const std::set<wlr_surface*>& surfaces, dev_t display,
                        const std::vector<DisplayPlane>& planes) {
    std::erase_if(given_, [&](const auto& entry) {
        const bool ends = !surfaces.contains(entry.first);
        if (ends) {
            wlr_linux_dmabuf_v1_set_surface_feedback(protocol_, entry.first, nullptr);
        }
        return ends;
    });
    if (protocol_ == nullptr || given_.size() == surfaces.size()) {
        return;
    }
    // The GPU must be able to take over at any frame.
    const FormatSet& for_gpu = gpu_.dmabuf()->for_textures();
    FormatSet for_both;
    for (const DisplayPlane& plane : planes) {
        for (const BufferKind& kind : plane.kinds) {
            if (for_gpu.has(kind.format, kind.modifier)) {
                for_both.add(kind.format, kind.modifier);
            }
            if (gpu_.shares_layouts_with_display() &&
                for_gpu.has(kind.format, DRM_FORMAT_MOD_INVALID)) {
                for_both.add(kind.format, DRM_FORMAT_MOD_INVALID);
            }
        }
    }
    for (wlr_surface* surface : surfaces) {
        const auto [entry, is_new] = given_.try_emplace(surface);
        if (is_new) {
            entry->second.on(surface->events.destroy, [this, surface] { given_.erase(surface); });
        }
        if (is_new && for_both.get()->len > 0) {
            wlr::prefer_scan_out(*protocol_, *surface, gpu_, display, for_both);
        }
    }
}

} // namespace scrim
