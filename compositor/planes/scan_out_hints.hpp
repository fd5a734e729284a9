#pragma once

#include "compositor/gpu/gpu.hpp"
#include "compositor/planes/assignment.hpp"

#include <set>

namespace scrim {

/// Tells clients, by a scan-out tranche in their dma-buf feedback, which buffers the planes take.
class ScanOutHints {
public:
    /// `protocol` is null if dma-bufs are not offered.
    ScanOutHints(wlr_linux_dmabuf_v1* protocol, const Gpu& gpu) : protocol_(protocol), gpu_(gpu) {}

    /// Only these surfaces have the tranche from now on, since memory that can be scanned out is
    /// scarce.
    void give(const std::set<wlr_surface*>& surfaces, dev_t display,
              const std::vector<DisplayPlane>& planes);

private:
    wlr_linux_dmabuf_v1* protocol_;
    const Gpu& gpu_;
    std::map<wlr_surface*, Listeners> given_;
};

} // namespace scrim
