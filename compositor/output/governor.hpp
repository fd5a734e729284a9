#pragma once

#include <bitset>

namespace scrim {

/// How a frame did against its budget.
enum class Verdict { Easy, Within, Missed };

/// Trades the quality of effects for time, when frames keep missing their budget.
class Governor {
public:
    static constexpr int lowest_level = 4;

    /// 0 is full quality. 1 and 2 blur on coarser grids; 3 and 4 also renew caches less often.
    int level() const { return level_; }
    int coarseness() const { return level_ < 2 ? level_ : 2; }
    /// Caches are brought up to date in one frame of this many.
    int renewal_interval() const { return level_ <= 2 ? 1 : 1 << (level_ - 2); }

    void judge(Verdict verdict);

private:
    static constexpr int usual_patience = 120;

    int level_ = 0;
    std::bitset<16> misses_; ///< The latest frames at this level.
    int easy_run_ = 0;
    int patience_ = usual_patience; ///< Easy frames in a row before a step up.
    bool stepped_up_last_ = false;
};

} // namespace scrim
