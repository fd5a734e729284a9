#include "tests/e2e/rig.hpp"

#include <fstream>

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

/// The first example of a configuration on a page of the manual.
std::string first_toml_in(const std::string& page) {
    std::ifstream file(SCRIM_SOURCE_FOLDER "/docs/" + page);
    std::string line;
    while (std::getline(file, line) && line != "```toml") {
    }
    std::string toml;
    while (std::getline(file, line) && line != "```") {
        toml += line + '\n';
    }
    return toml;
}

TEST(VideoExample, TheManualsRuleReachesWaylandsink) {
    const Rig rig({.config = first_toml_in("video.md")});
    const auto sink = start_waylandsink(rig, "NV12");
    EXPECT_EQ(rig.rows("windows").at(0).text("video-matrix"), "bt709");
}

TEST(TutorialExample, TheManualsRuleReachesTheTerminal) {
    const Rig rig({.config = first_toml_in("tutorial.md")});
    const auto foot = rig.spawn({SCRIM_SOURCE_FOLDER "/docs/examples/terminal.sh", "sleep", "999"});
    ASSERT_TRUE(eventually([&] { return !rig.rows("windows").empty(); })) << foot->err();
    EXPECT_EQ(rig.rows("windows").at(0).integer("z"), 1);
}

TEST(VideoExample, AnEmptyAppIdMatchesOnlyAWindowThatHasNone) {
    Rig rig({.config = "[[window]]\napp-id = ''\nvideo-matrix = 'bt709'\n"});
    const Toplevel nameless(rig.client, {.app_id = ""}, solid(screen, red));
    rig.open("guide", solid(screen, clear));
    EXPECT_EQ(rig.rows("windows").front().text("video-matrix"), "bt709");
    EXPECT_EQ(rig.window("guide").text("video-matrix"), "auto");
}

} // namespace
} // namespace scrim::test
