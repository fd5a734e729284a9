#pragma once

#include "compositor/loop/sources.hpp"
#include "compositor/output/governor.hpp"
#include "filters/gl/egl_context.hpp"
#include "filters/plan/scene.hpp"

namespace scrim {

/// Times an output's frames for its governor. The open Mali drivers have no timer queries, so it
/// puts a fence after a frame, and looks at that once at half the budget and once at all of it.
class FrameBudget {
public:
    using Clock = std::chrono::steady_clock;

    FrameBudget(wl_event_loop* loop, const gl::EglContext& egl,
                std::function<void()> on_level_changed);

    /// With none, nothing is timed and quality is full.
    void set(std::optional<double> milliseconds);
    int level() const { return governor_.level(); }
    int coarseness() const { return governor_.coarseness(); }

    /// Sets the scene's quality, as a frame begins.
    void begin(Scene& scene);
    /// The frame has been sent to the GPU. One with no pass to save on cannot count as missed.
    void end(bool ran_effects);

private:
    void look();
    void judge(Verdict verdict);
    void start_over();

    const gl::EglContext& egl_;
    std::function<void()> on_level_changed_;
    std::optional<Clock::duration> budget_;
    Governor governor_;
    int frames_begun_ = 0;
    Clock::time_point begun_;
    Clock::time_point fenced_frame_begun_;
    std::shared_ptr<void> fence_;
    bool can_miss_ = false;
    Timer next_look_;
    Timer idle_; ///< A picture that has come to rest gets full quality back.
};

} // namespace scrim
