#include "compositor/output/pacing.hpp"

#include <algorithm>
#include <utility>

namespace scrim {

using namespace std::chrono_literals;

std::optional<Pacing::Instant> Pacing::next_vblank(Instant now) const {
    // A display's clock strays from its nominal rate, so an old blank says little of the next.
    if (!last_vblank_ || now - last_vblank_->at > 1s) {
        return std::nullopt;
    }
    // A driver may date a blank by its end, which is still to come.
    const auto periods =
        std::max(now - last_vblank_->at, Instant::duration()) / last_vblank_->period;
    return last_vblank_->at + (periods + 1) * last_vblank_->period;
}

Pacing::Orders Pacing::draw_if_wanted(Instant now) {
    if (state_ == State::WaitingForDeadline || state_ == State::Queued) {
        return {.draw_soon = state_ == State::Queued};
    }
    const bool back_to_back = state_ == State::WaitingForDisplay;
    state_ = redraw_wanted_ ? State::Queued : State::Idle;
    aim_.reset();
    const std::optional<Instant> vblank = next_vblank(now);
    const std::optional<LeadTime::Duration> lead = lead_time_.get();
    if (!redraw_wanted_ || !vblank) {
        return {.draw_soon = redraw_wanted_};
    }
    const auto spare =
        lead ? std::chrono::floor<std::chrono::milliseconds>(*vblank - *lead - now) : -1ms;
    const bool hold_back = draws_late_ && spare > 0ms;
    if (spare >= 0ms || back_to_back) {
        aim_ = Aim{*vblank, hold_back};
    }
    if (hold_back) {
        state_ = State::WaitingForDeadline;
        return {.wake_in = spare};
    }
    // Even past the deadline: the lead time is cautious, so the frame may yet make it.
    return {.draw_soon = true};
}

Pacing::Orders Pacing::redraw_wanted(Instant now, bool display_busy) {
    redraw_wanted_ = true;
    if (state_ == State::WaitingForGpu || state_ == State::WaitingToRetry) {
        return {};
    }
    if (display_busy) {
        state_ = State::WaitingForDisplay;
        return {};
    }
    return draw_if_wanted(now);
}

void Pacing::shown(const Vblank& vblank) {
    last_vblank_ = vblank;
    const std::optional<Aim> aim = std::exchange(committed_aim_, std::nullopt);
    if (!aim) {
        return;
    }
    const bool missed = vblank.at > aim->at + vblank.period / 2;
    missed_frames_ += missed ? 1 : 0;
    if (missed && aim->held_back) {
        lead_time_.missed(vblank.period);
    } else if (!missed) {
        lead_time_.made_it(vblank.period);
    }
}

Pacing::Orders Pacing::display_ready(Instant now) {
    return state_ == State::WaitingForGpu ? Orders{} : draw_if_wanted(now);
}

Pacing::Orders Pacing::woken(Instant now) {
    if (state_ == State::WaitingForDeadline) {
        // The frame answers any callbacks that are owed.
        state_ = State::Queued;
        return {.draw_soon = true};
    }
    const bool was_waiting = state_ == State::WaitingForRefresh || state_ == State::WaitingToRetry;
    Orders orders = was_waiting ? draw_if_wanted(now) : Orders{};
    orders.answer_callbacks = std::exchange(owes_callbacks_, false);
    answered_at_ = orders.answer_callbacks ? now : answered_at_;
    return orders;
}

void Pacing::start_afresh() {
    state_ = State::Idle;
    lead_time_ = {};
    last_vblank_.reset();
    committed_aim_.reset();
}

bool Pacing::begin_frame(Instant now, bool display_busy) {
    if (state_ == State::Queued && display_busy) {
        state_ = State::WaitingForDisplay;
    }
    if (state_ != State::Queued) {
        return false;
    }
    begun_at_ = now;
    return true;
}

/// With no commit there is no frame event, yet clients and animations go on at the refresh rate.
Pacing::Orders Pacing::skipped(const Frame& frame) {
    const auto waited = frame.now - answered_at_;
    // The event loop's timers count in whole milliseconds.
    Orders orders{.answer_callbacks = frame.clients_wait && waited > frame.refresh_period - 1ms};
    answered_at_ = orders.answer_callbacks ? frame.now : answered_at_;
    owes_callbacks_ = frame.clients_wait && !orders.answer_callbacks;
    redraw_wanted_ = frame.animating;
    if (owes_callbacks_) {
        orders.wake_in =
            std::chrono::ceil<std::chrono::milliseconds>(frame.refresh_period - waited);
    } else if (redraw_wanted_) {
        orders.wake_in = std::chrono::floor<std::chrono::milliseconds>(frame.refresh_period);
    }
    state_ = orders.wake_in ? State::WaitingForRefresh : State::Idle;
    return orders;
}

/// Clients may begin their next frames while the GPU draws this one.
Pacing::Orders Pacing::submitted(const Frame& frame) {
    state_ = State::WaitingForGpu;
    is_worth_measuring_ = !frame.is_empty;
    redraw_wanted_ = frame.animating;
    owes_callbacks_ = false;
    answered_at_ = frame.now;
    return {.answer_callbacks = true};
}

Pacing::Orders Pacing::failed(bool clients_wait) {
    state_ = State::WaitingToRetry;
    redraw_wanted_ = failing_ = true;
    owes_callbacks_ = clients_wait;
    return {.wake_in = 250ms};
}

void Pacing::committed(Instant now) {
    if (last_vblank_ && is_worth_measuring_) {
        lead_time_.measured(now - begun_at_, last_vblank_->period);
    }
    committed_aim_ = aim_;
    state_ = State::WaitingForDisplay;
    failing_ = false;
}

} // namespace scrim
