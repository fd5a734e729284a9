#pragma once

#include "filters/base/geometry.hpp"
#include "filters/base/owned.hpp"

#include <cstdint>
#include <span>

struct wl_buffer;
struct wl_shm;
struct zwp_linux_dmabuf_v1;

namespace scrim {

struct DumbMemory {
    Descriptor dmabuf;
    std::span<std::uint8_t> mapped; ///< For the caller to unmap.
};

/// From the first card.
DumbMemory dumb_memory(std::uint32_t stride, std::uint32_t rows);

/// A KMS dumb buffer shared through linux-dmabuf: the one dma-buf to be had without a GPU.
class DumbBuffer {
public:
    /// `format` is XRGB8888, or one of those in rig/yuv.py.
    /// Given `shm`, it is shared through that instead, as XRGB.
    DumbBuffer(zwp_linux_dmabuf_v1* dmabuf, wl_shm* shm, Size size, std::uint32_t format);
    ~DumbBuffer();
    DumbBuffer(const DumbBuffer&) = delete;
    DumbBuffer& operator=(const DumbBuffer&) = delete;

    wl_buffer* get() const { return buffer_; }
    void fill(std::span<const std::uint8_t> pixels);

    bool busy = false; ///< From being filled until it is released.

private:
    std::span<std::uint8_t> pixels_;
    wl_buffer* buffer_ = nullptr;
};

} // namespace scrim
