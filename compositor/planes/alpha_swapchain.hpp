#pragma once

#include "compositor/gpu/gpu.hpp"

namespace scrim {

/// Buffers of an output's size that have alpha, for a picture that video shows through.
class AlphaSwapchain {
public:
    AlphaSwapchain(wlr_output& output, const Gpu& gpu);

    /// Unset if the GPU cannot draw such buffers for the display.
    std::optional<std::uint64_t> modifier() const { return modifier_; }
    /// One that nobody is using. Null if there can be none.
    BufferLock acquire();
    /// Frees all but one.
    void trim();

private:
    wlr_output& output_;
    FormatSet formats_;
    std::optional<std::uint64_t> modifier_;
    std::vector<Owned<wlr_buffer, wlr_buffer_drop>> buffers_;
};

} // namespace scrim
