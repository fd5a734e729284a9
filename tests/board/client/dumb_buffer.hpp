#pragma once

#include "filters/base/geometry.hpp"

#include <cstdint>
#include <filesystem>
#include <span>

struct wl_buffer;
struct wl_shm;
struct zwp_linux_dmabuf_v1;

namespace scrim {

/// A KMS dumb buffer shared through linux-dmabuf: the one dma-buf to be had without a GPU.
class DumbBuffer {
public:
    /// `format` is DRM_FORMAT_XRGB8888, DRM_FORMAT_YUYV or DRM_FORMAT_NV12.
    /// Given `shm`, it is shared through that instead, as XRGB.
    DumbBuffer(zwp_linux_dmabuf_v1* dmabuf, wl_shm* shm, Size size, std::uint32_t format);
    ~DumbBuffer();
    DumbBuffer(const DumbBuffer&) = delete;
    DumbBuffer& operator=(const DumbBuffer&) = delete;

    /// Whether the compositor may still read it.
    bool busy() const { return busy_; }
    /// Fills it from a file of raw pixels, and returns it to be attached.
    wl_buffer* load(const std::filesystem::path& file);

private:
    std::span<char> pixels_;
    wl_buffer* buffer_ = nullptr;
    bool busy_ = false;
};

} // namespace scrim
