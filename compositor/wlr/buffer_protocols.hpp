#pragma once

#include "compositor/gpu/driver_buffers.hpp"
#include "compositor/gpu/gpu.hpp"
#include "compositor/gpu/shared_memory.hpp"

namespace scrim::wlr {

/// The ways in which clients hand over buffers: shared memory, linux-dmabuf, wl_drm for older Mesa
/// and VA-API, and the GPU driver's own protocol.
class BufferProtocols {
public:
    /// Throws Error.
    BufferProtocols(wl_display* display, wlr_renderer& renderer, Gpu& gpu);

    /// The driver may have brought a wl_drm of its own, and a client must see only one.
    bool hides(const wl_global* global);
    /// Null if it is not offered.
    wlr_linux_dmabuf_v1* linux_dmabuf() const { return linux_dmabuf_; }

private:
    DriverBuffers driver_buffers_;
    SharedMemory shared_memory_;
    wlr_linux_dmabuf_v1* linux_dmabuf_;
    const wl_global* our_drm_ = nullptr;
    bool prefers_our_drm_ = false;
    bool driver_has_drm_ = false;
};

} // namespace scrim::wlr
