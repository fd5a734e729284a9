#include "tests/e2e/rig.hpp"
#include "tests/support/input_log.hpp"
#include "tests/support/virtual_input.hpp"
#include "tests/support/x_server.hpp"

#include <csignal>

namespace scrim::test {
namespace {

constexpr Box middle{280, 180, 80, 40};
constexpr Colour steel{0.2, 0.4, 0.6}; // #336699

/// A terminal that saves the first line typed into it as `typed`.
std::unique_ptr<Process> start_foot(const Rig& rig) {
    // The background is set by an escape sequence, since foot has renamed the option for it.
    return rig.spawn({"foot", "--config=/dev/null", "sh", "-c",
                      R"(printf '\033]11;#336699\007'; head -n 1 >"$HOME/typed"; cat)"});
}

void set_sepia_with_busctl(const Rig& rig, const std::string& target) {
    const Ended call = rig.call({"SetEffect", "sssa{sv}", target, "content", "sepia(1)", "0"});
    EXPECT_EQ(call.out, "u 1\n") << call.err;
}

void expect_foot_to_take_an_effect(const Rig& rig) {
    const auto foot = start_foot(rig);
    ASSERT_TRUE(rig.comes_to_show(solid(screen, steel), 0, middle)) << foot->err();
    set_sepia_with_busctl(rig, "app:foot");
    EXPECT_TRUE(within_levels(rig.grim(), sepia(Image(screen, steel), 1).picture(), 2, middle));
    rig.ctl({"clear", "app:foot"});
    foot->stop();
    EXPECT_TRUE(rig.comes_to_show(solid(screen, black)));
}

void expect_simple_egl_to_animate_and_take_an_effect(const Rig& rig) {
    const auto triangle = rig.spawn({"weston-simple-egl", "-o"});
    Picture first;
    ASSERT_TRUE(eventually([&] {
        first = rig.grim();
        return max_difference(first, solid(screen, black)) > 100;
    })) << triangle->err();
    EXPECT_TRUE(eventually([&] { return max_difference(rig.grim(), first) > 100; }));

    triangle->signal(SIGSTOP);
    rig.settle();
    const Image still(rig.grim());
    set_sepia_with_busctl(rig, "app:*");
    EXPECT_TRUE(rig.shows(sepia(still, 1), 2));
    rig.ctl({"clear", "app:*"});
}

TEST(RealClients, FootRunsAndTakesAnEffectFromBusctl) {
    expect_foot_to_take_an_effect(Rig());
}

TEST(RealClients, FootGetsWhatIsTyped) {
    const Rig rig;
    VirtualInput input(rig.socket(), screen);
    const auto foot = start_foot(rig);
    rig.window("foot");
    for (const int key : {KEY_H, KEY_I, KEY_ENTER}) {
        input.tap(key);
    }
    EXPECT_TRUE(eventually([&] { return rig.read("typed") == "hi\n"; })) << foot->err();
}

TEST(RealClients, WestonSimpleEglAnimatesAndTakesAnEffectFromBusctl) {
    expect_simple_egl_to_animate_and_take_an_effect(Rig());
}

TEST(RealClients, SwaybgLiesUnderWindowsAndTakesAnEffect) {
    Rig rig;
    rig.open("square", 10, 10, solid({50, 50}, red));
    const Picture card = test_card(screen);
    write_png(rig.path("card.png"), card);
    const auto swaybg = rig.spawn({"swaybg", "-i", rig.path("card.png"), "-m", "center"});
    ASSERT_TRUE(rig.comes_to_show(filled(card, {10, 10, 50, 50}, red))) << swaybg->err();
    set_sepia_with_busctl(rig, "layer:wallpaper");
    EXPECT_TRUE(rig.shows(filled(sepia(Image(card), 1).picture(), {10, 10, 50, 50}, red), 2));
}

TEST(RealClients, WaylandsinkPlaysUnderAnEffect) {
    const Rig rig;
    const std::unique_ptr<Process> player = start_waylandsink(rig, "BGRx");
    ASSERT_TRUE(rig.comes_to_show(solid(screen, steel), 1, middle)) << player->err();
    set_sepia_with_busctl(rig, "app:*");
    EXPECT_TRUE(within_levels(rig.grim(), sepia(Image(screen, steel), 1).picture(), 2, middle));
    const auto frames = rig.stats().integer("frames");
    EXPECT_TRUE(eventually([&] { return rig.stats().integer("frames") > frames + 5; }));
}

/// Maps a wall, filters it, and damages it often enough to go round any swapchain.
void expect_the_host_to_follow(Rig& rig, const std::function<Picture()>& host_picture) {
    const auto host_comes_to_show = [&](const Picture& expected) {
        eventually([&] { return max_difference(host_picture(), expected) <= 2; });
        return within_levels(host_picture(), expected, 2);
    };
    Picture card = test_card(screen);
    Toplevel& wall = rig.open("wall", card);
    ASSERT_TRUE(host_comes_to_show(card));
    set_sepia_with_busctl(rig, "app:wall");
    for (int i = 0; i < 6; ++i) {
        const Box patch{20 + 90 * i, 30 + 50 * i, 41, 23};
        card = filled(card, patch, blue);
        wall.show(card, {patch});
        ASSERT_TRUE(host_comes_to_show(sepia(Image(card), 1).picture()));
    }
    EXPECT_TRUE(rig.shows(sepia(Image(card), 1), 2));
    rig.settle();
}

class NestedInX : public testing::Test {
protected:
    // Wider than scrim's window, so that the pointer, which starts in the middle, is outside it.
    XServer x{{3 * screen.width, screen.height}};
    Rig rig{{.config = "[keyboard]\nlayout = 'de'\nrepeat-rate = 7\nrepeat-delay = 9000",
             .backend = "x11",
             .environment = {{"DISPLAY", x.display()}}}};
};

TEST_F(NestedInX, TheXServerShowsThePictureAndItsUpdates) {
    expect_the_host_to_follow(rig, [&] { return pasted(solid(screen, black), x.screen(), 0, 0); });
}

TEST_F(NestedInX, RealClientsRun) {
    expect_foot_to_take_an_effect(rig);
    expect_simple_egl_to_animate_and_take_an_effect(rig);
}

TEST_F(NestedInX, ClicksAndKeysReachTheFocusedWindow) {
    InputLog log(rig.client);
    const Toplevel& left = rig.open("left", 20, 50, solid({200, 200}, red));
    const Toplevel& right = rig.open("right", 300, 100, solid({200, 200}, green));
    wait_for("scrim's window", [&] { return x.screen().at(30, 70)[0] == 255; });

    x.xdotool({"mousemove", "30", "70", "key", "a"});
    const InputEvent key = log.next(InputEvent::Key);
    EXPECT_EQ(key.surface, right.get());
    EXPECT_EQ(key.code, static_cast<std::uint32_t>(KEY_A));

    x.xdotool({"click", "1", "key", "b"});
    const InputEvent press = log.next(InputEvent::Button);
    EXPECT_EQ(press.surface, left.get());
    EXPECT_NEAR(press.at.x, 10, 0.5);
    EXPECT_NEAR(press.at.y, 20, 0.5);
    EXPECT_EQ(log.next(InputEvent::Key).surface, left.get());
}

TEST_F(NestedInX, TheKeyboardHasTheConfiguredLayoutAndRepeat) {
    const InputLog log(rig.client);
    rig.open("app", solid(screen, red));
    EXPECT_NE(log.keymap.find("German"), std::string::npos);
    EXPECT_EQ(log.repeat_rate, 7);
    EXPECT_EQ(log.repeat_delay, 9000);
}

class NestedInScrim : public testing::Test {
protected:
    Rig host;
    VirtualInput input{host.socket(), screen};
    Rig rig{{.backend = "wayland", .environment = {{"WAYLAND_DISPLAY", host.socket()}}}};
};

TEST_F(NestedInScrim, TheHostShowsThePictureAndItsUpdates) {
    expect_the_host_to_follow(rig, [&] { return host.grim(); });
    host.settle();
}

TEST_F(NestedInScrim, RealClientsRun) {
    expect_foot_to_take_an_effect(rig);
    expect_simple_egl_to_animate_and_take_an_effect(rig);
}

TEST_F(NestedInScrim, ClicksAndKeysPassThroughBoth) {
    const Toplevel& window = rig.open("app", 20, 50, solid({200, 200}, red));
    ASSERT_TRUE(host.comes_to_show(solid(screen, red), 0, Box{20, 50, 200, 200}));
    InputLog log(rig.client);
    input.move_to(25, 60);
    input.click(30, 70);
    input.tap(KEY_A);
    const InputEvent press = log.next(InputEvent::Button);
    EXPECT_NEAR(press.at.x, 10, 0.5);
    EXPECT_NEAR(press.at.y, 20, 0.5);
    EXPECT_EQ(log.next(InputEvent::Key).surface, window.get());
}

} // namespace
} // namespace scrim::test
