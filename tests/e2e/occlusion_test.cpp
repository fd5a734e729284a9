#include "compositor/wlr/features/features.hpp"
#include "tests/e2e/rig.hpp"

namespace scrim::test {
namespace {

constexpr Size covered_screen{160, 120};

/// A player lies at 40,40 and is 40x40. A lamp in a corner keeps frames coming.
class Occlusion : public testing::Test {
protected:
    bool is_occluded() const { return rig.window("player").flag("occluded"); }

    /// Of those that the player asks for while the lamp draws ten.
    int frames_answered() {
        rig.settle();
        const int before = player.frames();
        for (unsigned i = 0; i < 10; ++i) {
            player.request_frame();
            player.commit();
            lamp.attach(noise({4, 4}, i));
            lamp.commit_and_wait_for_frame();
        }
        rig.client.roundtrip();
        return player.frames() - before;
    }

    Toplevel cover(const std::string& app_id, Box box) {
        rig.configure("app:" + app_id,
                      {"x=" + std::to_string(box.x), "y=" + std::to_string(box.y)});
        return {rig.client,
                {.app_id = app_id, .opaque = {Box::of(box.size())}},
                solid(box.size(), green)};
    }

    Rig rig{{.config = "[[window]]\napp-id = 'lamp'\nz = 9", .sizes = {covered_screen}}};
    Toplevel& player = rig.open("player", 40, 40, solid({40, 40}, red));
    Toplevel& lamp = rig.open("lamp", 150, 110, solid({4, 4}, white));
};

TEST_F(Occlusion, AWindowThatNobodySeesGetsNoCallbacksFromFrames) {
    EXPECT_FALSE(is_occluded());
    EXPECT_EQ(frames_answered(), 10);
    rig.configure("app:player", {"hidden-rate=0"});
    for (const char* unseen : {"opacity=0", "x=-40", "x=160", "visible=false"}) {
        rig.configure("app:player", {unseen});
        EXPECT_TRUE(is_occluded()) << unseen;
        EXPECT_EQ(frames_answered(), 0) << unseen;
        const int before = player.frames();
        rig.configure("app:player", {"opacity=1", "x=-39", "visible=true"});
        rig.client.wait("the callbacks that waited",
                        [&] { return player.frames() == before + 10; });
        EXPECT_FALSE(is_occluded());
    }
    rig.configure("app:player", {"x=40"});
    const Toplevel left = cover("left", {40, 40, 20, 40});
    EXPECT_FALSE(is_occluded());
    const Toplevel right = cover("right", {60, 40, 20, 40});
    EXPECT_TRUE(is_occluded());
    EXPECT_EQ(frames_answered(), 0);
}

TEST_F(Occlusion, HiddenRateKeepsItGoingWithNoFrameDrawn) {
    const Toplevel lid = cover("lid", {40, 40, 40, 40});
    EXPECT_EQ(rig.window("player").number("hidden-rate"), 5);
    rig.settle();
    const std::int64_t frames = rig.stats().integer("frames");
    for (const char* rate : {"hidden-rate=5", "hidden-rate=1000", "hidden-rate=full"}) {
        rig.configure("app:player", {rate});
        for (unsigned i = 0; i < 2; ++i) {
            player.attach(noise({40, 40}, i));
            player.commit_and_wait_for_frame();
        }
    }
    EXPECT_EQ(rig.stats().integer("frames"), frames);
    EXPECT_EQ(rig.window("player").text("hidden-rate"), "full");
    EXPECT_TRUE(
        refused(rig.try_ctl({"window", "app:player", "hidden-rate=1001"}), {"0 to 1000", "full"}));
}

TEST_F(Occlusion, WhatGlassReadsIsSeen) {
    rig.configure("app:player", {"hidden-rate=0"});
    rig.open("glass", 84, 40, solid({40, 40}, smoke));
    const Toplevel lid = cover("lid", {40, 40, 40, 40});
    EXPECT_TRUE(is_occluded());
    rig.set("app:glass", "backdrop", "sepia(1)");
    EXPECT_TRUE(is_occluded());
    rig.set("app:glass", "backdrop", "blur(8px)");
    EXPECT_FALSE(is_occluded());
    EXPECT_EQ(frames_answered(), 10);
    rig.configure("app:glass", {"z=1"});
    EXPECT_TRUE(is_occluded()) << "the glass now reads the lid";
    rig.configure("app:lid", {"corner-radius=4"});
    EXPECT_FALSE(is_occluded());
}

#if SCRIM_WLR_HAS_RENDER_PASSES
TEST_F(Occlusion, AnUnseenWindowIsSuspendedUntilItShows) {
    const auto is_suspended = [&] { return player.states.contains(XDG_TOPLEVEL_STATE_SUSPENDED); };
    EXPECT_FALSE(is_suspended());
    const Toplevel lid = cover("lid", {40, 40, 40, 40});
    rig.client.wait("suspension", is_suspended);
    rig.configure("app:lid", {"x=41"});
    rig.client.wait("its end", [&] { return !is_suspended(); });
}
#endif

} // namespace
} // namespace scrim::test
