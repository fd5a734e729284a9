#include "compositor/gpu/context.hpp"

#include "compositor/base/log.hpp"
#include "filters/base/error.hpp"
#include "filters/gl/drm_nodes.hpp"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <xf86drm.h>

namespace scrim {
namespace {

Descriptor open_node(const std::string& node) {
    Descriptor fd(node.empty() ? -1 : open(node.c_str(), O_RDWR | O_CLOEXEC));
    if (!fd && !node.empty()) {
        throw Error(ErrorKind::Failed, std::strerror(errno));
    }
    return fd;
}

/// Has another device's GPU draw into memory of the display's, and looks whether that arrived.
void require_reach(const GpuContext& gpu, const std::string& display_node) {
    constexpr Size size{64, 64};
    // The buffer ends with these two descriptors.
    const Descriptor display = open_node(display_node);
    drm_mode_create_dumb dumb{.height = size.height, .width = size.width, .bpp = 32};
    int exported = -1;
    drmIoctl(display.get(), DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
    drmPrimeHandleToFD(display.get(), dumb.handle, DRM_CLOEXEC | DRM_RDWR, &exported);
    const Descriptor shared(exported);

    const EglImage image = gpu.importer->import({.width = size.width,
                                                 .height = size.height,
                                                 .format = DRM_FORMAT_ARGB8888,
                                                 .modifier = DRM_FORMAT_MOD_LINEAR,
                                                 .n_planes = 1,
                                                 .stride = {dumb.pitch},
                                                 .fd = {shared.get()}});
    const gl::Framebuffer target = framebuffer_on(image, size);
    target.fill(std::array<float, 4>{1, 1, 1, 1});
    glFinish();

    drm_mode_map_dumb map{.handle = dumb.handle};
    drmIoctl(display.get(), DRM_IOCTL_MODE_MAP_DUMB, &map);
    void* memory = mmap(nullptr, dumb.pitch, PROT_READ, MAP_SHARED, display.get(),
                        static_cast<off_t>(map.offset));
    const bool arrived = memory != MAP_FAILED && *static_cast<const std::uint8_t*>(memory) == 0xff;
    if (memory != MAP_FAILED) {
        munmap(memory, dumb.pitch);
    }
    if (!arrived) {
        throw Error(ErrorKind::Failed, "what this GPU draws does not reach the display's memory");
    }
}

} // namespace

dev_t device_of(int fd) {
    struct stat status{};
    return fstat(fd, &status) == 0 ? status.st_rdev : 0;
}

std::string primary_node_of(int fd) {
    const Owned<char, free> name(drmGetPrimaryDeviceNameFromFd(fd));
    return name ? name.get() : "";
}

GpuContext::GpuContext(std::string drm_node, const gl::DeviceOptions& options)
    : node(std::move(drm_node)), fd(open_node(node)), egl(fd.get()), device(options) {
    if (fd) {
        importer.emplace(egl, device.capabilities(), node);
    }
}

std::unique_ptr<GpuContext> open_gpu(int display_fd, bool needs_dmabuf,
                                     const gl::DeviceOptions& options) {
    const std::string display_node = display_fd >= 0 ? primary_node_of(display_fd) : "";
    const std::vector<std::string> nodes = gl::nodes_to_draw_on(display_fd);
    std::string fault = "the display device has no node to draw on";
    std::string software_node;
    std::unique_ptr<GpuContext> gpu;
    for (const std::string& node : nodes) {
        try {
            gpu = std::make_unique<GpuContext>(node, options);
            const bool is_foreign =
                nodes.size() > 1 && primary_node_of(gpu->fd.get()) != display_node;
            if (gpu->device.capabilities().is_software) {
                // It needs dumb buffers, which only the display's primary node gives.
                software_node = is_foreign ? software_node : node;
            } else {
                if (is_foreign) {
                    require_reach(*gpu, display_node);
                }
                break;
            }
        } catch (const Error& error) {
            fault = fmt::format("{}: {}", node, error.what());
            log_line(fault);
        }
        if (&node == &nodes.back() && node == software_node) {
            break;
        }
        gpu.reset();
    }
    if (!gpu && software_node.empty() && needs_dmabuf) {
        throw Error(ErrorKind::Failed, "cannot draw for this display: " + fault);
    }
    if (!gpu) {
        gpu = std::make_unique<GpuContext>(software_node, options);
    }
    if (gpu->importer) {
        gpu->formats.emplace(gpu->egl, gpu->device.capabilities(), *gpu->importer);
    }
    return gpu;
}

} // namespace scrim
