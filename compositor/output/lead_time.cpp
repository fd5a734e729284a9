#include "compositor/output/lead_time.hpp"

#include <algorithm>

namespace scrim {
namespace {

constexpr int frames_to_fall = 16;
constexpr int margin_steps_in_a_period = 16;
/// Each time that the margin shrinks too far costs a frame, so it shrinks very slowly.
constexpr int frames_to_undo_a_step = 1024;

} // namespace

std::optional<LeadTime::Duration> LeadTime::get() const {
    return estimate_ ? std::optional(*estimate_ + margin_) : std::nullopt;
}

void LeadTime::measured(Duration frame_time, Duration period) {
    // No frame can begin more than a period early, and one long stall should soon be forgotten.
    recent_.at(oldest_) = std::min(frame_time, period);
    oldest_ = (oldest_ + 1) % recent_.size();
    const Duration longest = std::ranges::max(recent_);
    const Duration before = estimate_.value_or(longest);
    estimate_ = std::max(longest, before - (before - longest) / frames_to_fall);
}

void LeadTime::missed(Duration period) {
    margin_ += period / margin_steps_in_a_period;
}

void LeadTime::made_it(Duration period) {
    margin_ =
        std::max(least_margin, margin_ - period / margin_steps_in_a_period / frames_to_undo_a_step);
}

} // namespace scrim
