#include "compositor/output/governor.hpp"

#include <algorithm>

namespace scrim {

void Governor::judge(Verdict verdict) {
    constexpr std::size_t too_many_misses = 6;
    constexpr int most_patience = 32 * usual_patience;

    misses_ <<= 1;
    misses_[0] = verdict == Verdict::Missed;
    easy_run_ = verdict == Verdict::Easy ? std::min(easy_run_ + 1, most_patience) : 0;
    if (misses_.count() >= too_many_misses && level_ < lowest_level) {
        ++level_;
        misses_.reset();
        // The last step up was a mistake, so the next waits twice as long.
        patience_ = stepped_up_last_ ? std::min(2 * patience_, most_patience) : patience_;
        stepped_up_last_ = false;
    } else if (easy_run_ >= patience_ && level_ > 0) {
        --level_;
        easy_run_ = 0;
        stepped_up_last_ = true;
    }
}

} // namespace scrim
