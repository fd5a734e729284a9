#pragma once

#include "compositor/gpu/gpu.hpp"

namespace scrim::wlr {

/// What is unset stays as it is.
struct OutputChange {
    std::optional<bool> enabled;
    wlr_output_mode* mode = nullptr;
    std::optional<Size> custom_size;
    int custom_millihertz = 0;
    std::optional<Transform> transform;
    std::optional<double> scale;
    std::optional<std::uint32_t> format; ///< Of its buffers.
};

/// False if the device refuses it, and then nothing has changed.
bool commit(wlr_output& output, const OutputChange& change, bool only_test = false);

/// Shows a client's buffer as it is. False if the display cannot.
bool scan_out(wlr_output& output, wlr_buffer& buffer);

/// The next buffer of an output's swapchain. It is given back unless it is committed, which may be
/// in a later turn of the event loop.
class OutputFrame {
public:
    /// Throws Error.
    explicit OutputFrame(wlr_output& output);
    /// With a buffer from elsewhere, of the output's size.
    OutputFrame(wlr_output& output, BufferLock buffer)
        : output_(output), buffer_(std::move(buffer)) {}

    wlr_buffer& buffer() const { return *buffer_; }
    /// Those that no cursor plane shows. `region` is in upright pixels.
    void draw_cursors(const Region& region);
    /// `damage` is in the buffer's pixels.
    bool commit(const Region& damage);

private:
    wlr_output& output_;
    BufferLock buffer_;
};

/// Calls `handler` whenever the output's size, scale or transform may have changed. A nested
/// output takes the size that its window is given.
void on_reshaped(Listeners& listeners, wlr_output& output, const std::function<void()>& handler);

} // namespace scrim::wlr
