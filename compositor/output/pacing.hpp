#pragma once

#include "compositor/output/lead_time.hpp"

#include <cstdint>

namespace scrim {

/// When an output draws and when its clients hear of it. It knows no display, GPU or clock: it is
/// told what happened, and answers with what to do.
class Pacing {
public:
    using Instant = std::chrono::steady_clock::time_point;

    enum class State {
        Idle,
        WaitingForDeadline, ///< A frame is wanted, and could begin later and be shown as soon.
        Queued,             ///< A frame begins once the event loop has dealt with what it has now.
        WaitingForGpu,      ///< A frame is drawn, and is committed when its fence passes.
        WaitingForDisplay,  ///< The display has not taken the last frame yet.
        WaitingForRefresh,  ///< Nothing was committed, so a timer stands in for the display.
        WaitingToRetry,     ///< The last frame failed.
    };

    struct Orders {
        bool draw_soon = false;
        bool answer_callbacks = false;
        std::optional<std::chrono::milliseconds> wake_in; ///< Then call `woken`.
    };

    /// What a frame that has begun found.
    struct Frame {
        Instant now;
        std::chrono::microseconds refresh_period{};
        bool clients_wait = false; ///< For frame callbacks.
        bool animating = false;    ///< The picture goes on changing by itself.
        bool is_empty = false;     ///< It has no window, so its time says nothing of the next's.
    };

    struct Vblank {
        Instant at;
        std::chrono::nanoseconds period{};
    };

    State state() const { return state_; }
    /// If false, a frame begins as soon as the GPU and the display are free.
    void set_late_drawing(bool late) { draws_late_ = late; }

    Orders redraw_wanted(Instant now, bool display_busy);
    /// A frame has reached the screen. A display with no vertical blank never calls this.
    void shown(const Vblank& vblank);
    Orders display_ready(Instant now);
    Orders woken(Instant now);
    /// A frame in flight is void, and the past says nothing of whether the next will fail.
    void start_afresh();

    /// If true, one of the next three must follow.
    bool begin_frame(Instant now, bool display_busy);
    /// The picture has not changed.
    Orders skipped(const Frame& frame);
    Orders submitted(const Frame& frame);
    /// It could not be drawn, or the display refused what was submitted.
    Orders failed(bool clients_wait);
    void committed(Instant now);

    /// False while one failure follows another.
    bool last_frame_was_shown() const { return !failing_; }
    /// Those that were shown after the vertical blank that they were meant for.
    std::int64_t missed_frames() const { return missed_frames_; }

private:
    /// The vertical blank that a frame is meant for.
    struct Aim {
        Instant at;
        bool held_back = false;
    };

    Orders draw_if_wanted(Instant now);
    std::optional<Instant> next_vblank(Instant now) const;

    State state_ = State::Idle;
    bool redraw_wanted_ = false;
    bool owes_callbacks_ = false;
    bool failing_ = false;
    Instant answered_at_;

    bool draws_late_ = true;
    LeadTime lead_time_;
    std::optional<Vblank> last_vblank_;
    Instant begun_at_;
    bool is_worth_measuring_ = false;
    std::optional<Aim> aim_;           ///< Of the frame that is wanted or being drawn.
    std::optional<Aim> committed_aim_; ///< Of the one that the display has yet to take.
    std::int64_t missed_frames_ = 0;
};

} // namespace scrim
