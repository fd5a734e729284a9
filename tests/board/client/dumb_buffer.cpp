#include "tests/board/client/dumb_buffer.hpp"

#include "linux-dmabuf-unstable-v1-client-protocol.h"
#include "tests/support/system_calls.hpp"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>

#include <cstring>
#include <system_error>
#include <vector>

namespace scrim {

using test::checked;

namespace {

struct PlaneSize {
    std::uint32_t stride;
    std::uint32_t rows;
};

std::vector<PlaneSize> planes_of(std::uint32_t format, Size size) {
    const std::uint32_t width = size.width;
    const std::uint32_t height = size.height;
    switch (format) {
    case DRM_FORMAT_NV12:
    case DRM_FORMAT_NV21:
        return {{width, height}, {width, height / 2}};
    case DRM_FORMAT_NV16:
        return {{width, height}, {width, height}};
    case DRM_FORMAT_P010:
        return {{2 * width, height}, {2 * width, height / 2}};
    case DRM_FORMAT_YUV420:
    case DRM_FORMAT_YVU420:
        return {{width, height}, {width / 2, height / 2}, {width / 2, height / 2}};
    case DRM_FORMAT_YUYV:
    case DRM_FORMAT_UYVY:
        return {{2 * width, height}};
    default:
        return {{4 * width, height}};
    }
}

} // namespace

DumbMemory dumb_memory(std::uint32_t stride, std::uint32_t rows) {
    // virtio-gpu makes dumb buffers of 32 bits a pixel only, with no padding.
    const Descriptor card(checked(open("/dev/dri/card0", O_RDWR | O_CLOEXEC), "opening the card"));
    // Opening it while the compositor is switched away makes us master, and would lock that out.
    drmDropMaster(card.get());
    drm_mode_create_dumb create{.height = rows, .width = stride / 4, .bpp = 32};
    checked(drmIoctl(card.get(), DRM_IOCTL_MODE_CREATE_DUMB, &create), "making a dumb buffer");
    drm_mode_map_dumb map{.handle = create.handle};
    checked(drmIoctl(card.get(), DRM_IOCTL_MODE_MAP_DUMB, &map), "finding a dumb buffer");
    void* memory = mmap(nullptr, stride * rows, PROT_READ | PROT_WRITE, MAP_SHARED, card.get(),
                        static_cast<off_t>(map.offset));
    checked(memory == MAP_FAILED ? -1 : 0, "mapping a dumb buffer");

    int exported = -1;
    checked(drmPrimeHandleToFD(card.get(), create.handle, DRM_CLOEXEC | DRM_RDWR, &exported),
            "exporting a dumb buffer");
    return {Descriptor(exported), {static_cast<std::uint8_t*>(memory), stride * rows}};
}

DumbBuffer::DumbBuffer(zwp_linux_dmabuf_v1* dmabuf, wl_shm* shm, Size size, std::uint32_t format) {
    const std::vector<PlaneSize> sizes = planes_of(format, size);
    const std::uint32_t stride = sizes.front().stride;
    std::uint32_t rows = 0;
    for (const PlaneSize& plane : sizes) {
        rows += plane.stride * plane.rows / stride;
    }
    const auto [shared, mapped] = dumb_memory(stride, rows);
    pixels_ = mapped;
    if (shm != nullptr) {
        wl_shm_pool* pool = wl_shm_create_pool(shm, shared.get(), stride * rows);
        buffer_ = wl_shm_pool_create_buffer(pool, 0, size.width, size.height, stride,
                                            WL_SHM_FORMAT_XRGB8888);
        wl_shm_pool_destroy(pool);
    } else {
        zwp_linux_buffer_params_v1* planes = zwp_linux_dmabuf_v1_create_params(dmabuf);
        for (std::uint32_t plane = 0, offset = 0; plane < sizes.size(); ++plane) {
            zwp_linux_buffer_params_v1_add(planes, shared.get(), plane, offset, sizes[plane].stride,
                                           DRM_FORMAT_MOD_INVALID >> 32,
                                           DRM_FORMAT_MOD_INVALID & UINT32_MAX);
            offset += sizes[plane].stride * sizes[plane].rows;
        }
        buffer_ =
            zwp_linux_buffer_params_v1_create_immed(planes, size.width, size.height, format, 0);
        zwp_linux_buffer_params_v1_destroy(planes);
    }

    static const wl_buffer_listener listener{
        .release = [](void* self, wl_buffer*) { static_cast<DumbBuffer*>(self)->busy = false; }};
    wl_buffer_add_listener(buffer_, &listener, this);
}

DumbBuffer::~DumbBuffer() {
    wl_buffer_destroy(buffer_);
    munmap(pixels_.data(), pixels_.size());
}

void DumbBuffer::fill(std::span<const std::uint8_t> pixels) {
    if (pixels.size() < pixels_.size()) {
        throw std::runtime_error("the file does not fill the buffer");
    }
    std::memcpy(pixels_.data(), pixels.data(), pixels_.size());
    busy = true;
}

} // namespace scrim
