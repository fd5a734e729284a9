#include "tests/e2e/rig.hpp"

#include <fstream>

namespace scrim::test {
namespace {

constexpr Box frosted{120, 50, 400, 300};
constexpr Box spinner{150, 100, 64, 64};

/// A frosted panel over a still wall, drawn.
class Cost : public testing::Test {
protected:
    explicit Cost(const StageOptions& options = {}) : rig(options) {
        rig.set("app:panel", "backdrop", "blur(16px)");
        rig.settle();
    }

    /// Returns the statistics of the frame that shows the change.
    Row update(Toplevel& window, const Picture& picture, const std::vector<Box>& damage = {}) {
        window.show(picture, damage);
        rig.settle();
        return rig.stats();
    }
    Row spin(Colour colour) {
        return update(panel, filled(solid(frosted.size(), smoke), spinner, colour), {spinner});
    }

    Rig rig;
    Toplevel& wall = rig.open("wall", test_card(screen));
    Toplevel& panel = rig.open("panel", frosted.x, frosted.y, solid(frosted.size(), smoke));
};

/// How often the threads of a process have gone to sleep.
long sleeps(pid_t pid) {
    long total = 0;
    const std::string threads = "/proc/" + std::to_string(pid) + "/task";
    for (const auto& thread : std::filesystem::directory_iterator(threads)) {
        std::ifstream status(thread.path() / "status");
        for (std::string word; status >> word;) {
            if (long count = 0; word == "voluntary_ctxt_switches:" && status >> count) {
                total += count;
            }
        }
    }
    return total;
}

TEST_F(Cost, AnIdleSceneDrawsNoFrame) {
    const auto frames = rig.stats().integer("frames");
    EXPECT_GT(frames, 0);
    std::this_thread::sleep_for(std::chrono::milliseconds(500));
    EXPECT_EQ(rig.stats().integer("frames"), frames);
    EXPECT_EQ(spin(red).integer("frames"), frames + 1);
}

TEST(Transition, OneThatChangesNoPixelDrawsNoFrameOnAnyOutput) {
    Rig rig({.sizes = {screen, screen}});
    rig.open("covered", 10, 10, solid({20, 20}, red));
    const Toplevel wall(rig.client, {.app_id = "wall", .format = WL_SHM_FORMAT_XRGB8888},
                        test_card(screen));
    rig.settle();
    const auto frames = [&] {
        return rig.stats("HEADLESS-1").integer("frames") +
               rig.stats("HEADLESS-2").integer("frames");
    };
    const auto before = frames();
    rig.set("app:covered", "content", "sepia()", {"--duration", "60s"});
    const long slept = sleeps(rig.scrim().pid());
    EXPECT_TRUE(eventually([&] { return sleeps(rig.scrim().pid()) > slept + 10; })) << "it spins";
    EXPECT_EQ(frames(), before);
}

TEST_F(Cost, AnIdleCompositorDoesNotWakeUp) {
    long woken = 0;
    // Work left over from the start may spoil one spell; a periodic timer spoils them all.
    for (int spell = 0; spell < 8; ++spell) {
        const long before = sleeps(rig.scrim().pid());
        ASSERT_GT(before, 0);
        std::this_thread::sleep_for(std::chrono::milliseconds(1200));
        woken = sleeps(rig.scrim().pid()) - before;
        if (woken == 0) {
            break;
        }
    }
    EXPECT_EQ(woken, 0);
}

TEST_F(Cost, ACommitWithNoDamageGetsItsCallbackWithoutAFrame) {
    const auto frames = rig.stats().integer("frames");
    for (int i = 0; i < 3; ++i) {
        panel.commit_and_wait_for_frame();
    }
    EXPECT_EQ(panel.frames(), 3);
    EXPECT_EQ(rig.stats().integer("frames"), frames);
}

TEST_F(Cost, AfterAPauseACommitWithNoDamageWaitsForNoRefresh) {
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    panel.request_frame();
    panel.commit();
    // The first is answered along with the commit, and the second after all that it led to.
    rig.client.roundtrip();
    rig.client.roundtrip();
    EXPECT_EQ(panel.frames(), 1);
}

TEST_F(Cost, ASmallUpdateInAFrostedPanelRunsNoBlurAndShadesUnderThreeTimesItsPixels) {
    for (const Colour colour : {red, smoke, blue}) {
        const Row stats = spin(colour);
        EXPECT_EQ(stats.integer("passes"), 1) << rig.ctl({"explain"});
        EXPECT_GE(stats.integer("pixels-shaded"), spinner.pixels());
        EXPECT_LT(stats.integer("pixels-shaded"), 3 * spinner.pixels()) << rig.ctl({"explain"});
        EXPECT_GE(stats.integer("bytes-moved"), 4 * spinner.pixels());
    }
}

TEST_F(Cost, DamageUnderThePanelRenewsItsBlur) {
    EXPECT_GT(update(wall, test_card(screen, 1)).integer("passes"), 1);
}

TEST_F(Cost, DamageFarFromThePanelLeavesItsBlurAlone) {
    const Box corner{0, 0, 20, 20};
    const Row stats = update(wall, filled(test_card(screen), corner, red), {corner});
    EXPECT_EQ(stats.integer("passes"), 1) << rig.ctl({"explain"});
    EXPECT_LT(stats.integer("pixels-shaded"), 3 * corner.pixels()) << rig.ctl({"explain"});
}

TEST_F(Cost, DamageUnderAnOpaqueWindowDrawsNothing) {
    const Toplevel cover(rig.client, {.app_id = "cover", .opaque = {Box::of(screen)}},
                         solid(screen, red));
    rig.settle();
    const auto frames = rig.stats().integer("frames");
    EXPECT_EQ(update(wall, test_card(screen, 1)).integer("frames"), frames);
}

TEST_F(Cost, FivePerPixelFiltersCostOnePass) {
    rig.close(panel);
    wall.format = WL_SHM_FORMAT_XRGB8888;
    const char* chain = "sepia(0.5) brightness(0.9) contrast(1.2) saturate(1.5) dim(0.1)";
    unsigned seed = 0;
    for (const char* target : {"app:wall", "output:*"}) {
        rig.set(target, "content", chain);
        const Picture card = test_card(screen, ++seed);
        const Row stats = update(wall, card);
        EXPECT_EQ(stats.integer("passes"), 1) << rig.ctl({"explain"});
        EXPECT_EQ(stats.integer("pixels-shaded"), Box::of(screen).pixels()) << rig.ctl({"explain"});
        const Image half = contrast(brightness(sepia(Image(card), 0.5), 0.9), 1.2);
        EXPECT_TRUE(rig.shows(dim(saturate(half, 1.5), 0.1), 3));
        rig.ctl({"clear", target});
    }
}

TEST_F(Cost, ExplainTellsTheLastFramesPassesCacheAndTotal) {
    const Row renewed = update(wall, test_card(screen, 1));
    EXPECT_TRUE(mentions(rig.ctl({"explain"}),
                         {"HEADLESS-1", "blur", "640x400", "GB/s at 60 Hz",
                          std::to_string(renewed.integer("pixels-shaded")) + " pixels",
                          std::to_string(renewed.integer("bytes-moved")) + " bytes"}));
    spin(red);
    EXPECT_TRUE(mentions(rig.ctl({"explain", "HEADLESS-1"}), {"64x64", "cache"}));
}

class NaiveCost : public Cost {
protected:
    NaiveCost() : Cost({.environment = {{"SCRIM_DEBUG", "naive"}}}) {}
};

TEST_F(NaiveCost, TheNaiveModeRedrawsEverythingForASmallUpdate) {
    panel.attach(filled(solid(frosted.size(), smoke), spinner, red), {spinner});
    panel.commit_and_wait_for_frame();
    const Row stats = rig.stats();
    EXPECT_GT(stats.integer("passes"), 1);
    EXPECT_GT(stats.integer("pixels-shaded"), Box::of(screen).pixels());
}

} // namespace
} // namespace scrim::test
