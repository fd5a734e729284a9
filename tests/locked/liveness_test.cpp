#include "tests/faults/walled_rig.hpp"
#include "tests/support/input_log.hpp"
#include "tests/support/virtual_input.hpp"

namespace scrim::test {
namespace {

TEST(Stale, AFrozenWindowIsHiddenAndTakesNoInputUntilItsNextBuffer) {
    WalledRig rig("[[window]]\napp-id = 'camera'\nx = 0\ny = 0\nstale-after = '3600s'");
    VirtualInput input(rig.socket(), small_screen);
    rig.client.roundtrip();
    InputLog log(rig.client);
    Toplevel& camera = rig.open("camera", solid({50, 50}, red));
    Subsurface video(camera, 0, 0, solid({50, 50}, green));
    EXPECT_TRUE(rig.shows(filled(rig.card, {0, 0, 50, 50}, green)));
    Monitor monitor(rig);

    // Commits that bring no buffer do not keep it alive.
    rig.configure("app:camera", {"stale-after=1s"});
    video.show(solid({50, 50}, green));
    EXPECT_TRUE(eventually([&] {
        wl_surface_damage(video.get(), 0, 0, 50, 50);
        video.commit();
        return rig.grim() == rig.card;
    }));
    while (!monitor.next("changed", "stale").flag("stale")) {
    }
    const Row row = rig.window("camera");
    EXPECT_TRUE(row.flag("stale") && !row.flag("focus"));
    EXPECT_EQ(row.text("stale-after"), "1000ms");
    input.move_to(20, 20);
    EXPECT_EQ(log.next(InputEvent::Enter).surface, rig.wall.get());
    video.commit_and_wait_for_frame();

    video.show(solid({50, 50}, blue));
    EXPECT_FALSE(monitor.next("changed", "stale").flag("stale"));
    rig.configure("app:camera", {"stale-after=unset"});
    EXPECT_TRUE(within_levels(rig.screenshot(), filled(rig.card, {0, 0, 50, 50}, blue), 0));
}

TEST(Responding, ASilentClientIsReportedAndSoIsItsLateAnswerWithNoFrameDrawn) {
    WalledRig rig("[[window]]\nnamespace = 'lamp'\nlocked = true");
    Monitor monitor(rig);
    Client frozen(rig.socket());
    const LayerSurface lamp(frozen, {.name_space = "lamp", .size = {8, 8}}, solid({8, 8}, red));
    const auto responding = [&](const char* name) {
        rig.client.roundtrip();
        return rig.window(name).flag("responding");
    };
    rig.settle();
    const auto frames = rig.stats().integer("frames");
    EXPECT_TRUE(eventually([&] { return !responding("lamp") && responding("wall"); }));
    EXPECT_FALSE(monitor.next("changed", "responding").flag("responding"));
    frozen.roundtrip();
    frozen.roundtrip();
    EXPECT_TRUE(monitor.next("changed", "responding").flag("responding"));
    EXPECT_EQ(rig.stats().integer("frames"), frames);
}

} // namespace
} // namespace scrim::test
