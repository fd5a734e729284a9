#pragma once

#include <array>
#include <chrono>
#include <optional>

namespace scrim {

/// How long before a vertical blank a frame must begin, going by the frames before it.
class LeadTime {
public:
    using Duration = std::chrono::nanoseconds;

    /// For a timer that fires late, and for the kernel to hand the frame to the display.
    static constexpr Duration least_margin = std::chrono::milliseconds(2);
    static constexpr std::size_t frames_remembered = 32;

    /// The estimate and the margin together. Unset until a frame has been measured.
    std::optional<Duration> get() const;

    /// From a frame's beginning until its commit.
    void measured(Duration frame_time, Duration period);
    /// A frame that was held back until this lead time was shown too late.
    void missed(Duration period);
    /// A frame was shown at the blank that it was meant for.
    void made_it(Duration period);

private:
    std::array<Duration, frames_remembered> recent_{};
    std::size_t oldest_ = 0;
    std::optional<Duration> estimate_;
    Duration margin_ = least_margin;
};

} // namespace scrim
