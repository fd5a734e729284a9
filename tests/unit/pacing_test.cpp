#include "compositor/output/pacing.hpp"

#include <gtest/gtest.h>

namespace scrim {
namespace {

using namespace std::chrono_literals;

class OutputPacing : public testing::Test {
protected:
    using State = Pacing::State;

    Pacing::Frame begin(bool clients_wait = false, bool animating = false) {
        EXPECT_TRUE(pacing.redraw_wanted(now, false).draw_soon);
        EXPECT_TRUE(pacing.begin_frame(now, false));
        return {now, 16667us, clients_wait, animating};
    }

    Pacing pacing;
    Pacing::Instant now = Pacing::Instant() + 1h;
};

TEST_F(OutputPacing, AFrameGoesThroughGpuAndDisplayAndThenNothingWakesIt) {
    EXPECT_FALSE(pacing.begin_frame(now, false));
    const Pacing::Orders orders = pacing.submitted(begin());
    EXPECT_TRUE(orders.answer_callbacks);
    EXPECT_FALSE(orders.wake_in);
    EXPECT_EQ(pacing.state(), State::WaitingForGpu);
    pacing.committed(now);
    EXPECT_EQ(pacing.state(), State::WaitingForDisplay);
    EXPECT_FALSE(pacing.display_ready(now).draw_soon);
    EXPECT_EQ(pacing.state(), State::Idle);
}

TEST_F(OutputPacing, ARedrawWantedMeanwhileWaitsForBothAndIsNotLost) {
    pacing.submitted(begin());
    EXPECT_FALSE(pacing.redraw_wanted(now, false).draw_soon);
    EXPECT_FALSE(pacing.display_ready(now).draw_soon);
    EXPECT_FALSE(pacing.woken(now).draw_soon);
    EXPECT_FALSE(pacing.begin_frame(now, false));
    pacing.committed(now);
    EXPECT_FALSE(pacing.redraw_wanted(now, true).draw_soon);
    EXPECT_TRUE(pacing.display_ready(now).draw_soon);
}

TEST_F(OutputPacing, AQueuedFrameWaitsIfTheDisplayHasBecomeBusy) {
    pacing.redraw_wanted(now, false);
    EXPECT_FALSE(pacing.begin_frame(now, true));
    EXPECT_TRUE(pacing.display_ready(now).draw_soon);
}

TEST_F(OutputPacing, AClientThatChangesNothingIsAnsweredOncePerRefresh) {
    EXPECT_TRUE(pacing.skipped(begin(true)).answer_callbacks);
    EXPECT_EQ(pacing.state(), State::Idle);

    now += 5ms;
    const Pacing::Orders early = pacing.skipped(begin(true));
    EXPECT_FALSE(early.answer_callbacks);
    EXPECT_EQ(early.wake_in, 12ms);

    const Pacing::Orders due = pacing.woken(now + 12ms);
    EXPECT_TRUE(due.answer_callbacks);
    EXPECT_FALSE(due.draw_soon);
    EXPECT_EQ(pacing.state(), State::Idle);
}

TEST_F(OutputPacing, AnAnimationGoesOnWithOrWithoutACommit) {
    EXPECT_EQ(pacing.skipped(begin(false, true)).wake_in, 16ms);
    EXPECT_TRUE(pacing.woken(now).draw_soon);
    pacing.submitted(begin(false, true));
    pacing.committed(now);
    EXPECT_TRUE(pacing.display_ready(now).draw_soon);
}

TEST_F(OutputPacing, AFailedFrameIsRetriedAtACrawlHoweverOftenClientsCommit) {
    pacing.submitted(begin(true));
    EXPECT_EQ(pacing.failed(true).wake_in, 250ms);
    EXPECT_FALSE(pacing.last_frame_was_shown());
    EXPECT_FALSE(pacing.redraw_wanted(now, false).draw_soon);

    const Pacing::Orders retry = pacing.woken(now + 250ms);
    EXPECT_TRUE(retry.draw_soon);
    EXPECT_TRUE(retry.answer_callbacks);
    pacing.submitted(begin());
    pacing.committed(now);
    EXPECT_TRUE(pacing.last_frame_was_shown());
}

TEST_F(OutputPacing, StartingAfreshGivesUpTheFrameInFlight) {
    pacing.submitted(begin());
    pacing.start_afresh();
    EXPECT_TRUE(pacing.redraw_wanted(now, false).draw_soon);
}

TEST_F(OutputPacing, WithNoVerticalBlankNothingIsHeldBackOrMissed) {
    for (int frame = 0; frame < 3; ++frame) {
        pacing.submitted(begin());
        pacing.committed(now += 40ms);
        pacing.display_ready(now);
    }
    EXPECT_EQ(pacing.missed_frames(), 0);
}

/// A display that refreshes each 16 ms. It has just shown a frame, and frames take 3 ms.
class LateDrawing : public OutputPacing {
protected:
    static constexpr std::chrono::milliseconds period = 16ms;

    LateDrawing() {
        for (int frame = 0; frame < 2; ++frame) {
            EXPECT_TRUE(want().draw_soon);
            draw(3ms);
            flip();
        }
    }

    Pacing::Orders want() { return pacing.redraw_wanted(now, false); }

    void wait(const Pacing::Orders& orders) {
        if (orders.wake_in) {
            EXPECT_TRUE(pacing.woken(now += *orders.wake_in).draw_soon);
        }
    }

    void draw(std::chrono::milliseconds time, bool animating = false) {
        EXPECT_TRUE(pacing.begin_frame(now, false));
        EXPECT_TRUE(pacing.submitted({now, period, true, animating}).answer_callbacks);
        pacing.committed(now += time);
    }

    Pacing::Orders flip() {
        now += period - now.time_since_epoch() % period;
        pacing.shown({now, period});
        return pacing.display_ready(now);
    }
};

TEST_F(LateDrawing, CommitsBeforeTheDeadlineShareOneFrameAtTheNextBlank) {
    const Pacing::Instant blank = now + period;
    now += 1ms;
    const Pacing::Orders first = want();
    EXPECT_FALSE(first.draw_soon);
    EXPECT_EQ(first.wake_in, 10ms);

    const Pacing::Orders second = pacing.redraw_wanted(now + 9ms, false);
    EXPECT_FALSE(second.draw_soon || second.wake_in);
    EXPECT_FALSE(pacing.display_ready(now).draw_soon);
    EXPECT_FALSE(pacing.begin_frame(now, false));
    wait(first);
    draw(3ms);
    EXPECT_FALSE(flip().wake_in);
    EXPECT_EQ(now, blank);
    EXPECT_EQ(pacing.state(), State::Idle);
    EXPECT_EQ(pacing.missed_frames(), 0);
}

TEST_F(LateDrawing, AnIdleOutputKeepsTheBeatForASecond) {
    now += 20 * period + 4ms;
    const Pacing::Orders orders = want();
    EXPECT_EQ(orders.wake_in, 7ms);
    wait(orders);
    draw(3ms);
    flip();
    now += 63 * period;
    EXPECT_TRUE(want().draw_soon);
}

TEST_F(LateDrawing, ACommitPastTheDeadlineIsDrawnAtOnceAndCannotMiss) {
    now += 14ms;
    EXPECT_TRUE(want().draw_soon);
    draw(3ms);
    flip();
    EXPECT_EQ(pacing.missed_frames(), 0);
}

TEST_F(LateDrawing, AQueuedFrameIsNotPutOffAgain) {
    wait(want());
    now += 6ms;
    EXPECT_TRUE(want().draw_soon);
}

TEST_F(LateDrawing, AClientThatFollowsCallbacksGetsOneInEachRefresh) {
    const Pacing::Instant start = now;
    Pacing::Orders orders = want();
    for (int frame = 0; frame < 100; ++frame) {
        EXPECT_EQ(orders.wake_in, 11ms);
        wait(orders);
        draw(3ms);
        pacing.redraw_wanted(now, true);
        orders = flip();
    }
    EXPECT_EQ(now, start + 100 * period);
    EXPECT_EQ(pacing.missed_frames(), 0);
}

TEST_F(LateDrawing, AMissIsCountedAndTheNextFrameBeginsEarlier) {
    wait(want());
    draw(6ms, true);
    EXPECT_EQ(flip().wake_in, period - 6ms - 3ms);
    EXPECT_EQ(pacing.missed_frames(), 1);
}

TEST_F(LateDrawing, FramesLongerThanARefreshBeginAtOnceAndEachIsMissed) {
    wait(want());
    for (int frame = 1; frame <= 3; ++frame) {
        draw(20ms, true);
        EXPECT_TRUE(flip().draw_soon);
        EXPECT_EQ(pacing.missed_frames(), frame);
    }
}

TEST_F(LateDrawing, SwitchedOffItDrawsAtOnceAndStillCounts) {
    pacing.set_late_drawing(false);
    EXPECT_TRUE(want().draw_soon);
    draw(20ms);
    flip();
    EXPECT_EQ(pacing.missed_frames(), 1);
}

TEST_F(LateDrawing, ABlankThatIsDatedAheadIsNotTakenForTheNext) {
    pacing.shown({now + 1ms, period});
    EXPECT_EQ(want().wake_in, 12ms);
}

TEST_F(LateDrawing, StartingAfreshForgetsTheBeatAndTheFrameInFlight) {
    wait(want());
    draw(20ms);
    pacing.start_afresh();
    flip();
    EXPECT_TRUE(want().draw_soon);
    EXPECT_EQ(pacing.missed_frames(), 0);
}

TEST_F(LateDrawing, TheFirstWindowIsNotHeldBackByHowQuickAnEmptyScreenWas) {
    pacing.start_afresh();
    flip();
    want();
    EXPECT_TRUE(pacing.begin_frame(now, false));
    pacing.submitted({.now = now, .refresh_period = period, .is_empty = true});
    pacing.committed(now += 1ms);
    flip();
    EXPECT_TRUE(want().draw_soon);
}

TEST(FrameLeadTime, TheEstimateRisesAtOnceAndFallsSlowly) {
    LeadTime lead;
    EXPECT_FALSE(lead.get());
    lead.measured(3ms, 16ms);
    EXPECT_EQ(lead.get(), 5ms);
    lead.measured(9ms, 16ms);
    for (std::size_t frame = 0; frame < LeadTime::frames_remembered; ++frame) {
        EXPECT_EQ(lead.get(), 11ms);
        lead.measured(3ms, 16ms);
    }
    EXPECT_LT(lead.get(), 11ms);
    EXPECT_GT(lead.get(), 10ms);
    for (int frame = 0; frame < 100; ++frame) {
        lead.measured(3ms, 16ms);
    }
    EXPECT_GE(lead.get(), 5ms);
    EXPECT_LT(lead.get(), 5100us);
}

TEST(FrameLeadTime, AStallCountsAsOneRefresh) {
    LeadTime lead;
    lead.measured(5s, 16ms);
    EXPECT_EQ(lead.get(), 18ms);
}

TEST(FrameLeadTime, TheMarginGrowsWithEachMissAndShrinksToItsLeast) {
    LeadTime lead;
    lead.measured(3ms, 16ms);
    lead.missed(16ms);
    lead.missed(16ms);
    EXPECT_EQ(lead.get(), 7ms);
    for (int frame = 0; frame < 3000; ++frame) {
        lead.made_it(16ms);
        if (frame == 1000) {
            EXPECT_GT(lead.get(), 6ms);
        }
    }
    EXPECT_EQ(lead.get(), 5ms);
}

} // namespace
} // namespace scrim
