#include "compositor/planes/framebuffers.hpp"

#include <drm_fourcc.h>
#include <xf86drm.h>

#include <array>
#include <set>

namespace scrim {

Framebuffers::Framebuffer::Framebuffer(int fd, const wlr_dmabuf_attributes& dmabuf,
                                       std::uint32_t format)
    : fd_(fd) {
    std::array<std::uint32_t, WLR_DMABUF_MAX_PLANES> handles{};
    std::array<std::uint64_t, WLR_DMABUF_MAX_PLANES> modifiers{};
    bool imported = true;
    for (int i = 0; i < dmabuf.n_planes && imported; ++i) {
        imported = drmPrimeFDToHandle(fd, dmabuf.fd[i], &handles.at(i)) == 0;
        modifiers.at(i) = dmabuf.modifier;
    }
    std::uint64_t knows_modifiers = 0;
    drmGetCap(fd, DRM_CAP_ADDFB2_MODIFIERS, &knows_modifiers);
    const bool is_implicit = dmabuf.modifier == DRM_FORMAT_MOD_INVALID ||
                             (dmabuf.modifier == DRM_FORMAT_MOD_LINEAR && knows_modifiers == 0);
    if (!imported || drmModeAddFB2WithModifiers(fd, dmabuf.width, dmabuf.height, format,
                                                handles.data(), dmabuf.stride, dmabuf.offset,
                                                is_implicit ? nullptr : modifiers.data(), &id,
                                                is_implicit ? 0 : DRM_MODE_FB_MODIFIERS) != 0) {
        id = 0;
    }
    // Handles are not counted, and wlroots shares the descriptor. Like it, keep none open.
    for (const std::uint32_t handle : std::set(handles.begin(), handles.end())) {
        if (handle != 0) {
            drmCloseBufferHandle(fd, handle);
        }
    }
}

Framebuffers::Framebuffer::~Framebuffer() {
    if (id != 0) {
        drmModeRmFB(fd_, id);
    }
}

std::uint32_t Framebuffers::of(wlr_buffer& buffer, std::uint32_t format) {
    wlr_dmabuf_attributes dmabuf{};
    if (!wlr_buffer_get_dmabuf(&buffer, &dmabuf)) {
        return 0;
    }
    const auto [entry, is_new] = all_.try_emplace({&buffer, format}, fd_, dmabuf, format);
    if (is_new) {
        entry->second.listeners.on(buffer.events.destroy,
                                   [this, gone = entry] { all_.erase(gone); });
    }
    return entry->second.id;
}

} // namespace scrim
