#include "compositor/output/frame_budget.hpp"

namespace scrim {

using namespace std::chrono_literals;

FrameBudget::FrameBudget(wl_event_loop* loop, const gl::EglContext& egl,
                         std::function<void()> on_level_changed)
    : egl_(egl), on_level_changed_(std::move(on_level_changed)),
      next_look_(loop, [this] { look(); }), idle_(loop, [this] { start_over(); }) {}

void FrameBudget::set(std::optional<double> milliseconds) {
    std::optional<Clock::duration> budget;
    if (milliseconds) {
        budget = std::chrono::duration_cast<Clock::duration>(*milliseconds * 1.0ms);
    }
    if (std::exchange(budget_, budget) != budget) {
        start_over();
    }
}

void FrameBudget::start_over() {
    next_look_.stop();
    fence_.reset();
    if (std::exchange(governor_, {}).level() != 0) {
        on_level_changed_();
    }
}

void FrameBudget::begin(Scene& scene) {
    begun_ = Clock::now();
    frames_begun_ = (frames_begun_ + 1) % governor_.renewal_interval();
    scene.coarseness = governor_.coarseness();
    scene.reuse_stale = frames_begun_ != 0;
}

void FrameBudget::end(bool ran_effects) {
    if (governor_.level() > 0) {
        idle_.restart(2s);
    }
    if (!budget_ || fence_) {
        return;
    }
    can_miss_ = ran_effects;
    fenced_frame_begun_ = begun_;
    fence_ = egl_.fence();
    if (Clock::now() - begun_ > *budget_) {
        judge(Verdict::Missed);
    } else {
        look();
    }
}

void FrameBudget::look() {
    const Clock::duration spent = Clock::now() - fenced_frame_begun_;
    // A timer is up to a millisecond late, and that should not spoil an easy frame.
    const bool early = spent <= *budget_ / 2 + 1ms;
    if (egl_.has_passed(fence_)) {
        judge(early ? Verdict::Easy : Verdict::Within);
    } else if (spent >= *budget_) {
        judge(Verdict::Missed);
    } else {
        const Clock::duration next = spent < *budget_ / 2 ? *budget_ / 2 : *budget_;
        next_look_.restart(std::chrono::ceil<std::chrono::milliseconds>(next - spent));
    }
}

void FrameBudget::judge(Verdict verdict) {
    fence_.reset();
    const int before = governor_.level();
    governor_.judge(verdict == Verdict::Missed && !can_miss_ ? Verdict::Within : verdict);
    if (governor_.level() != before) {
        idle_.restart(2s);
        on_level_changed_();
    }
}

} // namespace scrim
