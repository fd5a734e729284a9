#include "tests/support/checked_stage.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/virtual_input.hpp"
#include "tests/support/wait.hpp"

#include <fstream>
#include <sstream>

namespace scrim::test {
namespace {

constexpr Size screen{1280, 720};
constexpr Box media_panel{920, 60, 60, 360};
constexpr Box above_the_speedometer{260, 458, 60, 10};
constexpr Box album_cover{1000, 70, 160, 160};
constexpr Box open_map{620, 90, 260, 70};
constexpr Box tell_tales{504, 28, 272, 44};

std::vector<std::string> lines_of(const std::string& text) {
    std::vector<std::string> lines;
    std::istringstream in(text);
    for (std::string line; std::getline(in, line);) {
        lines.push_back(line);
    }
    return lines;
}

std::string demo_configuration() {
    std::ostringstream text;
    text << std::ifstream(SCRIM_SOURCE_FOLDER "/demo/scrim.toml").rdbuf();
    return text.str();
}

TEST(DemoScript, WritesBeforeAndAfterPicturesWhereThereIsNoDisplayOrBus) {
    Sandbox sandbox;
    for (const char* name : {"WAYLAND_DISPLAY", "DBUS_SESSION_BUS_ADDRESS", "XDG_RUNTIME_DIR"}) {
        sandbox.environment.erase(name);
    }
    std::filesystem::create_directory(sandbox.path("tmp"));
    const std::string said =
        sandbox.output_of({SCRIM_SOURCE_FOLDER "/scripts/demo", "--pictures", sandbox.path("a b")},
                          {{"SCRIM_BUILD", SCRIM_BUILD_FOLDER}, {"TMPDIR", sandbox.path("tmp")}});
    const auto picture = [&](const std::string& name) {
        EXPECT_NE(said.find(sandbox.path("a b/" + name)), std::string::npos) << said;
        return read_png(sandbox.path("a b/" + name));
    };
    const Picture before = picture("before.png");
    const Picture after = picture("after.png");
    const Picture dialog = picture("dialog.png");

    ASSERT_EQ(after.size(), screen);
    EXPECT_GT(max_difference(before, after, media_panel), 40);
    EXPECT_GT(max_difference(before, after, above_the_speedometer), 20);
    EXPECT_TRUE(within_levels(after, before, 0, open_map));
    EXPECT_GT(max_difference(dialog, after, open_map), 40);
    EXPECT_TRUE(within_levels(dialog, before, 0, tell_tales));
    EXPECT_GT(max_difference(picture("set-top.png"), after, open_map), 40);
    EXPECT_TRUE(std::filesystem::is_empty(sandbox.path("tmp")));
}

class Demo : public testing::Test {
protected:
    void SetUp() override {
        ASSERT_TRUE(eventually([&] { return demo->out() == "ready\n" || demo->status(); }));
        ASSERT_FALSE(demo->status()) << demo->err();
        at_first = stage.screenshot();
    }
    void TearDown() override { EXPECT_EQ(demo->err(), ""); }

    int change_in(Box box) const { return max_difference(stage.screenshot(), at_first, box); }

    CheckedStage stage{{.config = demo_configuration(), .sizes = {screen}}};
    VirtualInput input{stage.socket(), screen};
    std::unique_ptr<Process> demo = stage.spawn({"scrim-demo", "--still"});
    Picture at_first;
};

TEST_F(Demo, AClickOpensTheDialogAndItsButtonClosesIt) {
    input.click(1122, 654);
    ASSERT_TRUE(eventually([&] { return change_in(open_map) > 40; }));
    EXPECT_EQ(change_in(tell_tales), 0);
    input.click(1038, 654); // Night mode, which the modal dialog keeps out of reach.
    input.click(540, 490);
    EXPECT_TRUE(eventually([&] { return change_in(open_map) == 0; }));
}

TEST_F(Demo, AMediaKeyReachesThePlayerPastTheDialog) {
    input.click(1122, 654);
    ASSERT_TRUE(eventually([&] { return change_in(open_map) > 40; }));
    input.tap(KEY_NEXTSONG);
    input.tap(KEY_ESC);
    ASSERT_TRUE(eventually([&] { return change_in(open_map) == 0; }));
    EXPECT_TRUE(eventually([&] { return change_in(album_cover) > 40; }));
}

TEST_F(Demo, NightModeSparesTheTellTalesAndEndsWithTheDemo) {
    const std::string by_day = stage.ctl({"get", "output:HEADLESS-1", "content"});
    input.click(1038, 654);
    ASSERT_TRUE(eventually([&] { return change_in(open_map) > 40; }));
    EXPECT_EQ(change_in(tell_tales), 0);
    ASSERT_NE(stage.ctl({"get", "output:HEADLESS-1", "content"}), by_day);
    demo->stop();
    EXPECT_TRUE(
        eventually([&] { return stage.ctl({"get", "output:HEADLESS-1", "content"}) == by_day; }));
}

TEST_F(Demo, ListsOnlyChainsThatTheCompositorAcceptsAndAllOfItsConfiguration) {
    const auto chains = lines_of(stage.output_of({"scrim-demo", "--list-chains"}));
    for (const std::string& chain : chains) {
        const bool needs_a_backdrop = chain.find("refract") != std::string::npos;
        const Ended set = stage.try_ctl({"set", needs_a_backdrop ? "app:*.dock" : "output:*",
                                         needs_a_backdrop ? "backdrop" : "content", chain});
        EXPECT_EQ(set.status, 0) << chain << ": " << set.err;
    }
    int configured = 0;
    for (const std::string& line : lines_of(demo_configuration())) {
        if (line.ends_with(")\"")) {
            const std::size_t start = line.find('"') + 1;
            const std::string chain = line.substr(start, line.size() - start - 1);
            EXPECT_EQ(std::count(chains.begin(), chains.end(), chain), 1) << chain;
            ++configured;
        }
    }
    EXPECT_EQ(configured, 6);
}

} // namespace
} // namespace scrim::test
