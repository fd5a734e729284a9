#include "compositor/output/governor.hpp"

#include <gtest/gtest.h>

namespace scrim {
namespace {

/// How many frames with this verdict it takes to change the level; 0 if it never does.
int frames_to_change(Governor& governor, Verdict verdict) {
    const int level = governor.level();
    for (int frames = 1; frames < 10000; ++frames) {
        governor.judge(verdict);
        if (governor.level() != level) {
            return frames;
        }
    }
    return 0;
}

TEST(Governor, PassesOverAnOddMissedFrame) {
    Governor governor;
    for (int frame = 0; frame < 1000; ++frame) {
        governor.judge(frame % 5 == 0 ? Verdict::Missed : Verdict::Within);
    }
    EXPECT_EQ(governor.level(), 0);
}

TEST(Governor, ReducesMoreAndThenRenewsLessOften) {
    Governor governor;
    for (const auto& [coarseness, interval] : {std::pair{1, 1}, {2, 1}, {2, 2}, {2, 4}}) {
        EXPECT_EQ(frames_to_change(governor, Verdict::Missed), 6);
        EXPECT_EQ(governor.coarseness(), coarseness);
        EXPECT_EQ(governor.renewal_interval(), interval);
    }
    EXPECT_EQ(frames_to_change(governor, Verdict::Missed), 0);
}

TEST(Governor, StepsUpOnlyWithRoomToSpareAndWaitsLongerAfterAMistake) {
    Governor governor;
    frames_to_change(governor, Verdict::Missed);
    EXPECT_EQ(frames_to_change(governor, Verdict::Within), 0);
    EXPECT_EQ(frames_to_change(governor, Verdict::Easy), 120);
    EXPECT_EQ(governor.level(), 0);
    frames_to_change(governor, Verdict::Missed);
    EXPECT_EQ(frames_to_change(governor, Verdict::Easy), 240);
}

} // namespace
} // namespace scrim
