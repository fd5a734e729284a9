#include "compositor/wlr/features/features.hpp"
#include "tests/faults/walled_rig.hpp"

#include <csignal>

namespace scrim::test {
namespace {

constexpr const char* on_second_output = "[[window]]\napp-id = 'side'\noutput = 'HEADLESS-2'";

void start_long_transitions(const Rig& rig) {
    rig.set("output:*", "content", "blur(8px)", {"--duration", "60s"});
    rig.set("app:side", "surround", "dim(0.5)", {"--duration", "60s"});
    rig.configure("app:side", {"opacity=0.5", "--duration", "60s"});
}

void end_transitions(const Rig& rig) {
    rig.ctl({"clear", "output:*"});
    rig.ctl({"clear", "app:side"});
    rig.configure("app:side", {"opacity=1", "x=0", "y=0"});
}

TEST(LostOutput, OneDisabledMidTransitionHandsOverItsWindowAndCanReturn) {
    WalledRig rig({.config = on_second_output, .sizes = {small_screen, small_screen}});
    rig.open("side", solid({20, 20}, red));
    start_long_transitions(rig);
    rig.output_of({"wlr-randr", "--output", "HEADLESS-2", "--off"});
    EXPECT_EQ(rig.window("side").text("output"), "HEADLESS-1");
    EXPECT_TRUE(refused(rig.try_ctl({"screenshot", rig.path("x.png"), "--output", "HEADLESS-2"}),
                        {"HEADLESS-2"}));
    end_transitions(rig);
    EXPECT_TRUE(rig.shows(filled(rig.card, {0, 0, 20, 20}, red), 0, "HEADLESS-1"));
    rig.output_of({"wlr-randr", "--output", "HEADLESS-2", "--on", "--pos", "200,0"});
    EXPECT_TRUE(rig.shows(rig.card, 0, "HEADLESS-1"));
    EXPECT_TRUE(
        rig.shows(filled(solid(small_screen, black), {0, 0, 20, 20}, red), 0, "HEADLESS-2"));
}

TEST(LostOutput, ATransitionEndsEvenWithEveryOutputDisabled) {
    WalledRig rig;
    Monitor monitor(rig);
    rig.output_of({"wlr-randr", "--output", "HEADLESS-1", "--off"});
    rig.set("app:wall", "content", "invert(1)", {"--duration", "100ms"});
    EXPECT_EQ(monitor.next("transition-ended").text("what"), "content");
    rig.animate();
    rig.output_of({"wlr-randr", "--output", "HEADLESS-1", "--on"});
    EXPECT_TRUE(rig.shows(invert(Image(rig.card), 1), 1));
}

TEST(LostOutput, ANestedWindowClosedMidTransitionRemovesItsOutputAndTheLastEndsScrim) {
    const Rig host({.sizes = {small_screen}});
    WalledRig rig({.config = "[[window]]\napp-id = 'side'\noutput = 'WL-2'",
                   .sizes = {small_screen, small_screen},
                   .backend = "wayland",
                   .environment = {{"WAYLAND_DISPLAY", host.socket()}}});
    const auto close_in_host = [&](const std::string& output) {
        for (const Row& row : host.rows("windows")) {
            if (row.text("title").ends_with(output)) {
                host.configure("window:" + std::to_string(row.integer("id")), {"close=true"});
            }
        }
    };
    wait_for("both nested windows", [&] { return host.rows("windows").size() == 2; });
    rig.open("side", solid({20, 20}, red));
    const LayerSurface bar(rig.client, {.size = {10, 10}, .output = "WL-2"}, solid({10, 10}, blue));
    Monitor monitor(rig);
    start_long_transitions(rig);
    close_in_host("WL-2");
    while (monitor.next("removed").text("target") != "output:WL-2") {
    }
    rig.client.wait("the layer surface to be closed", [&] { return bar.closed; });
    end_transitions(rig);
    EXPECT_TRUE(host.comes_to_show(filled(rig.card, {0, 0, 20, 20}, red)));

    start_long_transitions(rig);
    close_in_host("WL-1");
    EXPECT_EQ(rig.wait_for_exit(), 0);
}

void bring_up_bus(Stage& stage) {
    std::filesystem::remove(stage.path("bus"));
    stage.bus = stage.start_bus();
    wait_for("scrim to join the bus", [&] { return stage.try_ctl({"outputs"}).status == 0; });
}

TEST(LostBus, AKilledDaemonEndsHoldsKeepsTheRestAndIsJoinedAgain) {
    WalledRig rig;
    rig.set("app:wall", "content", "invert(1)");
    const auto holder = rig.spawn({"scrimctl", "set", "output:*", "content", "dim(1)", "--hold"});
    ASSERT_TRUE(rig.comes_to_show(solid(small_screen, black)));
    rig.bus.reset();
    rig.animate();
    EXPECT_TRUE(rig.comes_to_show(invert(Image(rig.card), 1).picture(), 1));
    EXPECT_EQ(holder->wait().status, 1);

    rig.open("newcomer", solid({10, 10}, clear));
    bring_up_bus(rig);
    EXPECT_EQ(rig.rows("windows").size(), 2U);
    rig.ctl({"clear", "app:wall"});
    EXPECT_TRUE(rig.is_unharmed());
}

TEST(LostBus, ScrimDrawsBeforeThereIsABusAndJoinsIt) {
    WalledRig rig({.sizes = {small_screen}, .bus = false});
    EXPECT_TRUE(rig.is_unharmed());
    bring_up_bus(rig);
    rig.set(rig.target("wall"), "content", "invert(1)");
    EXPECT_TRUE(rig.shows(invert(Image(rig.card), 1), 1));
}

TEST(LostBus, FramesGoOnWhileTheDaemonIsFrozen) {
    WalledRig rig;
    rig.bus->signal(SIGSTOP);
    for (int i = 0; i < 300; ++i) {
        xdg_toplevel_set_title(rig.wall.toplevel(),
                               (std::to_string(i) + std::string(1000, 'x')).c_str());
        rig.client.roundtrip();
    }
    EXPECT_TRUE(rig.is_unharmed());
    rig.bus->signal(SIGCONT);
    EXPECT_TRUE(rig.window("wall").text("title").starts_with("299x"));
}

TEST(ClientText, QuotesEscapesAndInvalidUtf8StayTextEverywhere) {
    WalledRig rig({.sizes = {small_screen}, .flags = {"--verbose"}});
    const auto plain_monitor = rig.spawn({"scrimctl", "monitor"});
    wait_for("the monitor", [&] { return !plain_monitor->out().empty(); });
    Monitor monitor(rig);
    const std::string valid = "\"'\\ %s%n {} \x1b[2J\x07\xc2\x9b\r\nforged";
    const std::string sent = valid + "\xff.";
    const std::string carried = valid + "\xef\xbf\xbd.";
    const Toplevel window(rig.client, {.app_id = sent, .title = valid}, solid({10, 10}, red));
    EXPECT_EQ(monitor.next("added").text("app-id"), carried);
    EXPECT_EQ(rig.window(carried).text("title"), valid);
    const LayerSurface layer(rig.client, {.name_space = sent, .size = {9, 9}}, solid({9, 9}, red));
    EXPECT_EQ(monitor.next("added").text("namespace"), carried);

    // Cut in the middle of a character.
    xdg_toplevel_set_title(window.toplevel(), (std::string(1023, 'x') + "é and more").c_str());
    rig.client.roundtrip();
    EXPECT_TRUE(monitor.next("changed", "title").text("title").starts_with(std::string(1023, 'x')));
    wait_for("the plain monitor", [&] { return mentions(plain_monitor->out(), {"xxx"}); });

    xdg_toplevel_set_title(window.toplevel(), sent.c_str());
#if SCRIM_WLR_HAS_TITLE_CHECK
    EXPECT_EQ(wl_display_roundtrip(rig.client.display()), -1);
#else
    ASSERT_GE(wl_display_roundtrip(rig.client.display()), 0);
    EXPECT_EQ(monitor.next("changed", "title").text("title"), carried);
#endif

    for (const std::string& text :
         {rig.ctl({"windows"}), rig.ctl({"windows", "--json"}), rig.ctl({"explain"}),
          plain_monitor->out(), rig.log(), rig.try_ctl({"get", valid, "content"}).err}) {
        for (const char* raw : {"\x1b", "\x07", "\xc2\x9b", "\r", "\nforged", "\xff"}) {
            EXPECT_EQ(text.find(raw), std::string::npos) << text;
        }
    }
}

TEST(TextureMemory, AnEffectOverTheLimitIsBypassedAndReportedUntilThereIsRoom) {
    Rig rig({.config = "[render]\ntexture-memory = 1", .sizes = {{800, 400}}});
    const Image wall(rig.open_wall({800, 400}));
    rig.set("app:wall", "content", "invert(1)");
    rig.set("output:*", "content", "sobel() sobel()");
    EXPECT_TRUE(rig.shows(invert(wall, 1), 1));
    EXPECT_EQ(rig.stats().integer("effects-bypassed"), 1);
    EXPECT_LE(rig.stats().integer("texture-bytes"), 1 << 20);
    EXPECT_TRUE(mentions(rig.log(), {"bypassed", "texture-memory limit of 1 MB"}));

    rig.write("scrim.toml", "");
    rig.ctl({"reload"});
    EXPECT_GT(max_difference(rig.grim(), invert(wall, 1).picture()), 100);
    EXPECT_EQ(rig.stats().integer("effects-bypassed"), 0);
}

StageOptions with_failing_gl() {
    return {.sizes = {small_screen}, .environment = preloading(SCRIM_FAILING_GL)};
}

TEST(FailingGl, AnEffectWhoseTextureIsRefusedIsBypassedAndThePictureStays) {
    WalledRig rig(with_failing_gl());
    rig.animate();
    rig.write("out-of-memory", "");
    rig.set("output:*", "content", "blur(8px)");
    EXPECT_TRUE(rig.comes_to_log("bypassed: the GPU would not allocate"));
    EXPECT_EQ(rig.stats().integer("effects-bypassed"), 1);
    EXPECT_TRUE(refused(rig.try_ctl({"screenshot", rig.path("x.png")}), {"would not allocate"}));
    EXPECT_TRUE(rig.is_unharmed());

    std::filesystem::remove(rig.path("out-of-memory"));
    rig.set("output:*", "content", "blur(6px)");
    EXPECT_TRUE(rig.resembles(gaussian(Image(rig.card), 6), 48));
}

TEST(FailingGl, AClientWhoseTextureIsRefusedIsToldAndTheOthersGoOn) {
    WalledRig rig(with_failing_gl());
    rig.animate();
    rig.write("out-of-memory", "");
    Client late(rig.socket());
    EXPECT_THROW(Toplevel(late, {}, solid({30, 30}, red)), std::runtime_error);
    EXPECT_TRUE(mentions(rig.log(), {"30x30 could not be made a texture"}));
    EXPECT_TRUE(rig.is_unharmed());
}

TEST(FailingGl, ALostContextEndsScrimWithAFailureForItsServiceManager) {
    WalledRig rig(with_failing_gl());
    rig.set("output:*", "content", "blur(4px)");
    rig.settle();
    rig.write("context-lost", "");
    rig.wall.attach(rig.card);
    wl_surface_commit(rig.wall.get());
    wl_display_flush(rig.client.display());
    EXPECT_EQ(rig.wait_for_exit(), 1);
    EXPECT_TRUE(rig.log().ends_with("context is lost; exiting to be restarted\n")) << rig.log();
}

TEST(Governing, QualityStepsDownUnderATinyBudgetAndReturnsAtRest) {
    WalledRig rig("[[output]]\nframe-budget = 0.01\n[[window]]\napp-id = 'panel'\n"
                  "backdrop = 'blur(8px)'");
    const Box pane{40, 20, 100, 80};
    rig.open("panel", pane.x, pane.y, solid(pane.size(), smoke));
    Monitor monitor(rig);
    EXPECT_TRUE(eventually([&] {
        for (int i = 0; i < 10; ++i) {
            rig.animate();
        }
        return rig.stats().integer("quality-steps-down") >= 3;
    }));
    const Row step = monitor.next("quality-changed");
    EXPECT_EQ(step.text("target"), "output:HEADLESS-1");
    EXPECT_EQ(step.integer("level"), 1);

    while (monitor.next("quality-changed").integer("level") != 0) {
    }
    EXPECT_EQ(rig.stats().integer("quality-steps-down"), 0);
    const Image wall(rig.card);
    EXPECT_TRUE(rig.resembles(glazed(wall, gaussian(wall, 8), pane), 48));
}

void expect_no_compile_on_mapping(const std::string& slots) {
    WalledRig rig("[[window]]\napp-id = 'panel'\nx = 40\ny = 20\ncorner-radius = 8\n" + slots);
    const auto compiled = [&] { return rig.stats().integer("programs-compiled"); };
    rig.animate();
    rig.await_slow_work();
    const std::int64_t ahead = compiled();
    rig.open("panel", solid({100, 80}, smoke)).commit_and_wait_for_frame();
    EXPECT_GT(rig.stats().integer("passes"), 1);
    EXPECT_EQ(compiled(), ahead);
}

TEST(Precompiling, AConfiguredBackdropCompilesNothingWhenItsWindowMaps) {
    expect_no_compile_on_mapping("backdrop = 'blur(8px) saturate(1.5)'");
}

TEST(Precompiling, NorDoesABackdropOverItsWindowsSurround) {
    expect_no_compile_on_mapping("backdrop = 'blur(8px) saturate(1.5)'\nsurround = 'dim(0.3)'");
}

TEST(ShowDamage, TintsWhatTheLastFrameChangedAndNothingElse) {
    // A capture would be a frame of its own, with no damage, so look from a host.
    const Rig host({.sizes = {small_screen}});
    WalledRig rig(
        {.sizes = {small_screen},
         .backend = "wayland",
         .environment = {{"SCRIM_DEBUG", "show-damage"}, {"WAYLAND_DISPLAY", host.socket()}}});
    const Picture dark = solid(small_screen, black);
    rig.wall.show(dark);
    for (const Box patch : {Box{30, 40, 20, 10}, Box{100, 10, 5, 50}}) {
        rig.settle();
        rig.wall.show(dark, {patch});
        EXPECT_TRUE(host.comes_to_show(filled(dark, patch, {0.3, 0, 0.3}), 1));
    }
    EXPECT_TRUE(within_levels(rig.screenshot(), dark, 0));
}

} // namespace
} // namespace scrim::test
