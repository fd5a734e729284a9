#include "compositor/planes/alpha_swapchain.hpp"

#include <drm_fourcc.h>

namespace scrim {

/// Linear if it can be, since that is the one layout which any of the planes may take.
AlphaSwapchain::AlphaSwapchain(wlr_output& output, const Gpu& gpu) : output_(output) {
    for (const std::uint64_t modifier : {DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID}) {
        if (!modifier_ && gpu.dmabuf() != nullptr &&
            gpu.dmabuf()->for_targets().has(DRM_FORMAT_ARGB8888, modifier)) {
            formats_.add(DRM_FORMAT_ARGB8888, modifier);
            modifier_ = modifier;
        }
    }
}

BufferLock AlphaSwapchain::acquire() {
    // One is shown, one is queued, one is drawn into, and one may be on its way out.
    constexpr std::size_t most_buffers = 4;
    std::erase_if(buffers_, [this](const auto& buffer) {
        return buffer->width != output_.width || buffer->height != output_.height;
    });
    for (const auto& buffer : buffers_) {
        if (buffer->n_locks == 0) {
            return BufferLock(wlr_buffer_lock(buffer.get()));
        }
    }
    if (!modifier_ || buffers_.size() == most_buffers) {
        return nullptr;
    }
    wlr_buffer* made =
        wlr_allocator_create_buffer(output_.allocator, output_.width, output_.height,
                                    wlr_drm_format_set_get(formats_.get(), DRM_FORMAT_ARGB8888));
    return made != nullptr ? BufferLock(wlr_buffer_lock(buffers_.emplace_back(made).get()))
                           : nullptr;
}

void AlphaSwapchain::trim() {
    buffers_.resize(std::min<std::size_t>(buffers_.size(), 1));
}

} // namespace scrim
