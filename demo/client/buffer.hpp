#pragma once

#include "demo/client/wayland.hpp"
#include "demo/views/view.hpp"
#include "filters/base/region.hpp"

namespace scrim::demo {

/// Shared memory that cairo draws into and the compositor reads.
class Buffer {
public:
    Buffer(wl_shm* shm, Size size, Pixels format);
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;

    bool busy() const { return busy_; }
    void mark_stale(const Region& region) { stale_ |= region; }

    /// A canvas clipped to what is stale, which the caller must paint.
    Canvas renew();

    /// It is busy from here until the compositor releases it.
    void attach_to(wl_surface* surface);

private:
    struct Unmap {
        std::size_t bytes;
        void operator()(unsigned char* pixels) const;
    };

    std::unique_ptr<unsigned char, Unmap> pixels_;
    Image image_; ///< Over `pixels_`, unless it has to be converted.
    Owned<wl_buffer> buffer_;
    Region stale_;
    Pixels format_;
    bool busy_ = false;
};

} // namespace scrim::demo
