#pragma once

#include "compositor/gpu/dmabuf_formats.hpp"
#include "filters/gl/device.hpp"

namespace scrim {

/// EGL and GL, opened on one DRM node or on none. Only one can exist at a time.
struct GpuContext {
    /// With no node there are no dma-bufs. Throws Error.
    GpuContext(std::string drm_node, const gl::DeviceOptions& options);

    std::string node;
    Descriptor fd;
    gl::EglContext egl;
    gl::Device device;
    std::optional<DmabufImporter> importer;
    std::optional<DmabufFormats> formats;
};

/// The number of the device that is open there.
dev_t device_of(int fd);
/// Empty if the device has none.
std::string primary_node_of(int fd);

/// On the first GPU that can draw for the display, or else in software. `display_fd` is the
/// backend's DRM device, or negative. Throws Error.
std::unique_ptr<GpuContext> open_gpu(int display_fd, bool needs_dmabuf,
                                     const gl::DeviceOptions& options);

} // namespace scrim
