#include "tests/faults/walled_rig.hpp"
#include "tests/support/background_effect.hpp"

#include <fmt/format.h>

#include <csignal>
#include <fstream>
#include <list>
#include <set>
#include <sstream>

namespace scrim::test {
namespace {

constexpr const char* swap_table =
    "LUT_3D_SIZE 2\n1 1 1\n0 1 1\n1 0 1\n0 0 1\n1 1 0\n0 1 0\n1 0 0\n0 0 0\n";

std::string flat_filter(const std::string& colour) {
    return "// @kind pixel\nvec4 apply(vec4 colour) {\n    return " + colour + ";\n}\n";
}

using Files = std::map<std::string, std::string>;

/// A screen whose compiler is watched, and has done what the bare wall needs.
class WatchedRig : public WalledRig {
public:
    explicit WatchedRig(Files files = {}, const std::string& config = {})
        : WalledRig(StageOptions{.config = config,
                                 .sizes = {small_screen},
                                 .environment = preloading(SCRIM_WATCHED_COMPILER),
                                 .files = std::move(files)}) {
        animate();
        screenshot();
        wait_until_prepared();
        start_ = log().size();
    }

    void wait_until_prepared() const { await_slow_work(); }

    bool has_linked(const std::string& where) const {
        return log().find("linking " + where, start_) != std::string::npos;
    }

    /// One mask for each thread with the worker's name, which threads that it starts inherit.
    std::vector<std::uint64_t> signals_blocked_by_workers() {
        std::vector<std::uint64_t> masks;
        for (const auto& task : std::filesystem::directory_iterator(
                 "/proc/" + std::to_string(scrim().pid()) + "/task")) {
            std::ifstream status(task.path() / "status");
            std::string name;
            status >> name >> name;
            for (std::string word; name == "scrim-worker" && status >> word;) {
                if (std::uint64_t blocked = 0; word == "SigBlk:" && status >> std::hex >> blocked) {
                    masks.push_back(blocked);
                }
            }
        }
        return masks;
    }

    /// Starts a call, and returns once the compiler is stuck in its first program.
    std::unique_ptr<Process> begin_slowly(const Command& call) {
        write("slow-compiler", "");
        const std::size_t before = log().size();
        auto caller = spawn(joined({"scrimctl"}, call));
        wait_for("a compile", [&] { return log().find("linking", before) != std::string::npos; });
        return caller;
    }
    void let_compiler_go() const { std::filesystem::remove(path("slow-compiler")); }

private:
    std::size_t start_ = 0;
};

TEST(SlowWork, TheOldPictureStaysLiveUntilAChangeIsReadyAndNoFrameCompiles) {
    WatchedRig rig(Files{{"negative.cube", swap_table}});
    const std::int64_t late = rig.stats().integer("late-compiles");
    const auto caller =
        rig.begin_slowly({"batch", rig.write("batch", "set output:* content 'blur(4px)'\n"
                                                      "window app:wall z=7\n")});
    EXPECT_TRUE(rig.is_unharmed());
    EXPECT_TRUE(rig.stats().flag("preparing"));
    // Another caller's change that needs nothing new does not wait.
    rig.configure("app:wall", {"z=3"});
    EXPECT_EQ(rig.window("wall").integer("z"), 3);
    EXPECT_FALSE(caller->status());

    rig.let_compiler_go();
    EXPECT_EQ(caller->wait().status, 0);
    EXPECT_TRUE(rig.resembles(gaussian(Image(rig.card), 4), 48));
    EXPECT_EQ(rig.window("wall").integer("z"), 7);

    rig.set("output:*", "content", "lut(\"negative.cube\")", {"--duration", "100ms", "--wait"});
    EXPECT_TRUE(rig.shows(invert(Image(rig.card), 1), 1));
    EXPECT_FALSE(rig.has_linked("on the loop"));
    EXPECT_EQ(rig.stats().integer("late-compiles"), late);
}

TEST(SlowWork, AReloadIsPreparedAsideAndAChangeThatOverlapsItFollowsTheNewPresets) {
    WatchedRig rig;
    rig.write("scrim.toml", "[presets]\nlook = 'sepia(1)'\n");
    rig.ctl({"reload"});
    rig.wait_until_prepared();

    rig.write("filters/flat.glsl", flat_filter("vec4(1.0, 0.0, 0.0, 1.0)"));
    rig.write("scrim.toml", "[presets]\nlook = 'flat()'\n");
    const auto reloading = rig.begin_slowly({"reload"});
    const auto setting = rig.spawn({"scrimctl", "set", "output:*", "content", "blur(9px) look"});
    EXPECT_TRUE(rig.is_unharmed());
    rig.let_compiler_go();
    EXPECT_EQ(reloading->wait().status, 0);
    EXPECT_EQ(setting->wait().status, 0);
    EXPECT_TRUE(rig.comes_to_show(solid(small_screen, red)));
}

TEST(SlowWork, AHoldWhoseBusIsLostMeanwhileNeverShowsAndTheWorkerTakesNoSignal) {
    WatchedRig rig;
    const auto holder = rig.begin_slowly({"set", "output:*", "content", "invert(1)", "--hold"});
    const std::vector<std::uint64_t> masks = rig.signals_blocked_by_workers();
    EXPECT_FALSE(masks.empty());
    for (const std::uint64_t blocked : masks) {
        for (const unsigned signal : {SIGTERM, SIGINT, SIGHUP, SIGCHLD, SIGUSR1}) {
            EXPECT_NE(blocked & (std::uint64_t{1} << (signal - 1)), 0U) << signal;
        }
    }

    rig.bus.reset();
    EXPECT_TRUE(rig.comes_to_log("lost the session bus"));
    rig.let_compiler_go();
    rig.bus = rig.start_bus();
    EXPECT_TRUE(rig.comes_to_log("now serving"));
    rig.wait_until_prepared();
    EXPECT_TRUE(rig.shows(rig.card));

    // It is still at work when it is told to stop.
    const auto last = rig.begin_slowly({"set", "output:*", "content", "sepia(1)"});
    rig.scrim().signal(SIGTERM);
    rig.let_compiler_go();
    EXPECT_EQ(rig.wait_for_exit(), 0);
}

/// On one display, llvmpipe crashes if one thread uploads while the other draws.
TEST(SlowWork, TheWorkerHasADisplayOfItsOwnInSoftwareAndSharesTheLoopsOnAGpu) {
    for (const bool is_software : {true, false}) {
        WatchedRig rig(is_software ? Files{} : Files{{"hardware", ""}});
        const std::int64_t compiled = rig.stats().integer("programs-compiled");
        rig.set("output:*", "content", "invert(1)");
        EXPECT_TRUE(rig.shows(invert(Image(rig.card), 1), 1));
        EXPECT_TRUE(rig.has_linked("aside"));
        EXPECT_FALSE(rig.has_linked("on the loop"));
        EXPECT_GT(rig.stats().integer("programs-compiled"), compiled);

        std::set<std::string> displays;
        std::istringstream log(rig.log());
        for (std::string line; std::getline(log, line);) {
            if (line.starts_with("a context on display")) {
                displays.insert(line);
            }
        }
        EXPECT_EQ(displays.size(), is_software ? 2U : 1U);
        // A second display has threads of its own.
        if (!is_software) {
            EXPECT_EQ(rig.signals_blocked_by_workers().size(), 1U);
        }
    }
}

TEST(SlowWork, WithNoSecondContextProgramsAreCompiledBetweenFrames) {
    WatchedRig rig(Files{{"no-second-context", ""}});
    const std::int64_t late = rig.stats().integer("late-compiles");
    rig.set("output:*", "content", "blur(4px)");
    EXPECT_TRUE(rig.resembles(gaussian(Image(rig.card), 4), 48));
    EXPECT_EQ(rig.stats().integer("late-compiles"), late);
    EXPECT_TRUE(mentions(rig.log(), {"no second context", "compiling between frames"}));
    EXPECT_FALSE(rig.has_linked("aside"));

    rig.write("filters/flat.glsl", flat_filter("no_such_name"));
    EXPECT_TRUE(refused(rig.try_ctl({"reload"}), {"flat.glsl:3", "no_such_name"}));
}

TEST(SlowWork, TheFirstClientToAskForGlassCompilesNothing) {
    for (const char* config : {"", "[render]\nbackground-effect = 'blur(40px) sepia(1)'\n"}) {
        for (const Box& region : {Box{0, 0, 120, 80}, Box{10, 10, 70, 50}}) {
            WatchedRig rig(Files{}, config);
            Toplevel& pane = rig.open("pane", 30, 20, solid({120, 80}, smoke));
            const Picture plain = rig.screenshot();
            const std::int64_t late = rig.stats().integer("late-compiles");
            const auto effect = background_effect(pane, {region});
            pane.commit_and_wait_for_frame();
            EXPECT_GT(max_difference(rig.screenshot(), plain), 20);
            EXPECT_EQ(rig.stats().integer("late-compiles"), late) << config << region;
        }
    }
}

TEST(SlowWork, GlassOverAnOpaqueWindowIsReadyWhereverItLies) {
    constexpr Size size{1280, 720};
    Rig rig({.sizes = {size}});
    const Toplevel wall(rig.client, {.opaque = {Box::of(size)}}, test_card(size));
    rig.await_slow_work();
    for (const Box& box :
         {Box{0, 0, 1280, 60}, {0, 0, 300, 720}, {40, 40, 300, 200}, {0, 0, 1280, 720}}) {
        Toplevel& pane = rig.open("pane", box.x, box.y, solid(box.size(), smoke));
        pane.commit_and_wait_for_frame();
        const std::int64_t late = rig.stats().integer("late-compiles");
        const auto effect = background_effect(pane, {Box::of(box.size())});
        pane.commit_and_wait_for_frame();
        EXPECT_GT(rig.stats().integer("passes"), 1);
        EXPECT_EQ(rig.stats().integer("late-compiles"), late) << box;
        pane.unmap();
    }
}

TEST(SlowWork, WhileOneCallersTablesAreReadAnotherMovesAWindowAndGetsItsTurnToRead) {
    Files files{{"other.cube", swap_table}, {"0.cube.slow", ""}, {"31.cube.slow", ""}};
    for (int i = 0; i < 32; ++i) {
        const std::string name = std::to_string(i);
        files[name + ".cube"] = swap_table;
        files["batch"] += fmt::format("set app:{0} content 'lut(\"{0}.cube\")'\n", name);
    }
    WatchedRig rig(files);
    const auto loading = rig.spawn({"scrimctl", "batch", rig.path("batch")});
    ASSERT_TRUE(rig.comes_to_log("stuck in 0.cube"));
    rig.configure("app:wall", {"x=9", "--duration", "50ms", "--wait"});
    EXPECT_EQ(rig.window("wall").integer("x"), 9);

    rig.output_of({"busctl", "--user", "--expect-reply=no", "call", "org.scrim.Compositor1",
                   "/org/scrim/Compositor1", "org.scrim.Compositor1", "SetEffect", "sssa{sv}",
                   "output:*", "content", "lut(\"other.cube\")", "0"});
    EXPECT_TRUE(rig.stats().flag("preparing"));
    std::filesystem::remove(rig.path("0.cube.slow"));
    EXPECT_TRUE(eventually([&] { return rig.ctl({"get", "output:*", "content"}) != "none\n"; }));
    EXPECT_FALSE(loading->status());
    std::filesystem::remove(rig.path("31.cube.slow"));
    EXPECT_EQ(loading->wait().status, 0);
    EXPECT_EQ(rig.ctl({"get", "app:31", "content"}), "lut(\"31.cube\")\n");
}

TEST(SlowWork, NoCallWaitsWhileAReloadReadsItsTables) {
    WatchedRig rig(Files{{"a.cube", swap_table}, {"b.cube", swap_table}, {"a.cube.slow", ""}});
    rig.write("scrim.toml", "[presets]\nlook = 'lut(\"a.cube\")'\n");
    ASSERT_TRUE(rig.comes_to_log("stuck in a.cube"));
    rig.set("output:*", "content", "lut(\"b.cube\")", {"--duration", "50ms", "--wait"});
    EXPECT_TRUE(rig.shows(invert(Image(rig.card), 1), 1));
    std::filesystem::remove(rig.path("a.cube.slow"));
    EXPECT_TRUE(rig.comes_to_log("was reloaded"));
}

Files smear_filter() {
    return {{"filters/smear.glsl", "// @kind neighbourhood\n// @reach 8\n"
                                   "vec4 gather() { vec4 sum = vec4(0.0);\n"
                                   "for (int i = 0; i < 500; i++) { sum += fetch(vec2(i)); }\n"
                                   "return sum; }\n"}};
}

std::string longest_chain_of(const std::string& filter) {
    std::string chain;
    for (int i = 0; i < 32; ++i) {
        chain += filter + ' ';
    }
    return chain;
}

constexpr const char* over_the_limit = "units of work, which is over the limit of 1000000000";

TEST(TooMuchWork, AHiddenWindowsScreenshotIsRefusedBeforeAnythingIsCompiled) {
    WalledRig rig({.config = "[[window]]\napp-id = 'hidden'\nvisible = false\n",
                   .sizes = {small_screen},
                   .files = smear_filter()});
    const Toplevel hidden(rig.client, {.app_id = "hidden"}, test_card({400, 240}));
    rig.set("app:hidden", "content", longest_chain_of("smear()"));
    rig.await_slow_work();
    const std::int64_t compiled = rig.stats().integer("programs-compiled");
    const Command shot{"screenshot", rig.path("shot.png"), "--window", "app:hidden"};
    EXPECT_TRUE(refused(rig.try_ctl(shot), {"the picture would have", over_the_limit}));
    EXPECT_EQ(rig.stats().integer("programs-compiled"), compiled);
    EXPECT_EQ(rig.try_ctl(joined(shot, {"--unfiltered"})).status, 0);
}

/// A window of translucent layers, each as large as the screen. 600 of them are too much work.
class Pile {
public:
    static constexpr Size size{1000, 1000};

    Pile(Client& client, std::size_t count) : window(client, {.app_id = "pile"}) {
        const Picture speck = solid({1, 1}, smoke);
        while (layers_.size() + 1 < count) {
            layers_.emplace_back(window, 0, 0, speck).set_viewport(std::nullopt, size);
            layers_.back().commit();
        }
        window.set_viewport(std::nullopt, size);
        window.show(speck);
    }

    Toplevel window;

private:
    std::list<Subsurface> layers_;
};

TEST(TooMuchWork, ACoveredPileOfLayersGetsNoScreenshot) {
    Rig rig({.config = "[[window]]\napp-id = 'pile'\nz = -1\n", .sizes = {Pile::size}});
    const Toplevel cover(rig.client, {.opaque = {Box::of(Pile::size)}}, solid(Pile::size, red));
    const Pile pile(rig.client, 600);
    EXPECT_TRUE(refused(rig.try_ctl({"screenshot", rig.path("shot.png"), "--window", "app:pile"}),
                        {over_the_limit}));
    EXPECT_TRUE(rig.shows(solid(Pile::size, red)));
}

TEST(TooMuchWork, AScreenshotOfManyPilesOfLayersIsRefused) {
    Rig rig({.config = "[[window]]\nvisible = false\n", .sizes = {Pile::size}});
    std::list<Pile> piles;
    while (piles.size() < 75) {
        piles.emplace_back(rig.client, 8);
    }
    rig.configure("app:pile", {"visible=true"});
    const Command shot{"screenshot", rig.path("shot.png")};
    EXPECT_TRUE(refused(rig.try_ctl(shot), {over_the_limit}));
    EXPECT_TRUE(refused(rig.try_ctl(joined(shot, {"--unfiltered"})), {over_the_limit}));
}

TEST(TooMuchWork, ACallIsRefusedAndWhatComesLaterIsBypassed) {
    WalledRig rig({.sizes = {{400, 240}}, .files = smear_filter()});
    const std::string chain = longest_chain_of("smear()");
    EXPECT_TRUE(refused(rig.try_ctl({"set", "output:*", "content", chain}), {over_the_limit}));
    EXPECT_EQ(rig.ctl({"get", "output:*", "content"}), "none\n");

    rig.set("output:*", "content", "invert(1)");
    rig.set("app:later", "content", chain);
    const Picture card = test_card({400, 240});
    rig.open("later", card);
    EXPECT_TRUE(rig.shows(invert(Image(card), 1), 1));
    EXPECT_EQ(rig.stats().integer("effects-bypassed"), 1);
    EXPECT_TRUE(mentions(rig.log(), {"content is bypassed: a frame may have 1000000000 units"}));
}

TEST(ManyWindows, ANewcomerAmongThemGetsItsSizeAtOnceAndThenShowsOnTop) {
    WalledRig rig;
    Client client(rig.socket());
    LayerSurface panel(client,
                       {.anchor = ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP,
                        .size = {small_screen.width, 20},
                        .exclusive_zone = 20},
                       solid({small_screen.width, 20}, red));
    panel.commit_and_wait_for_frame();
    std::list<Toplevel> crowd;
    while (crowd.size() < 80) {
        crowd.emplace_back(client, ToplevelOptions{});
    }
    const Size usable{small_screen.width, small_screen.height - 20};
    Toplevel last(client, {.app_id = "last"});
    EXPECT_EQ(last.asked_size, usable);
    EXPECT_EQ(last.configures, 1);

    last.attach(solid(usable, red));
    last.commit_and_wait_for_frame();
    EXPECT_TRUE(last.activated());
    EXPECT_TRUE(rig.shows(solid(small_screen, red)));

    // Nothing but the panel's going makes scrim arrange them again.
    panel.unmap();
    wait_for("the whole screen", [&] {
        client.roundtrip();
        return last.asked_size == small_screen;
    });
}

TEST(LongestStall, IsTheLongestTurnOfTheLoop) {
    WatchedRig rig(Files{{"no-second-context", ""}});
    const auto longer =
        std::chrono::duration<double, std::milli>(rig.stats().number("longest-stall-ms") + 100);
    const auto begun = std::chrono::steady_clock::now();
    const auto caller = rig.begin_slowly({"set", "output:*", "content", "invert(1)"});
    std::this_thread::sleep_for(longer);
    rig.let_compiler_go();
    caller->wait();
    const double stall = rig.stats().number("longest-stall-ms");
    EXPECT_GE(stall, longer.count());
    EXPECT_TRUE(stall * std::chrono::milliseconds(1) < std::chrono::steady_clock::now() - begun);
}

} // namespace
} // namespace scrim::test
