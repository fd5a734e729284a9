#include "tests/e2e/rig.hpp"

namespace scrim::test {
namespace {

TEST(ReadmeExample, TheTextStaysWithinItsCardOnAnyScreen) {
    for (const Size size : {Size{640, 360}, {512, 384}, {300, 480}, {960, 270}}) {
        const CheckedStage stage({.sizes = {size}});
        const auto qml = stage.spawn({"/usr/lib/qt6/bin/qml", "-platform", "wayland",
                                      SCRIM_SOURCE_FOLDER "/docs/examples/cards.qml"});
        const auto has_text = [&](const Picture& shown, const Box& box) {
            return max_difference(shown, solid(size, black), box) > 100;
        };
        const auto across = [&](int from_percent, int percent) {
            return Box{size.width * from_percent / 100, 0, size.width * percent / 100, size.height};
        };
        ASSERT_TRUE(eventually([&] { return has_text(stage.grim(), across(67, 28)); }))
            << qml->err();
        stage.settle();
        const Picture shown = stage.grim();
        for (const int gap : {2, 33, 64, 95}) {
            EXPECT_FALSE(has_text(shown, across(gap, 3))) << size << " at " << gap << '%';
        }
    }
}

TEST(VideoExample, AnEmptyAppIdMatchesWaylandsinkAndNoWindowThatHasOne) {
    Rig rig({.config = "[[window]]\napp-id = ''\nvideo-matrix = 'bt709'\n"});
    const auto sink = start_waylandsink(rig, "NV12");
    rig.open("guide", solid(screen, clear));
    EXPECT_EQ(rig.rows("windows").front().text("video-matrix"), "bt709");
    EXPECT_EQ(rig.window("guide").text("video-matrix"), "auto");
}

} // namespace
} // namespace scrim::test
