// A screen with no keyboard and no mouse, as in a car.
#include "tests/input/input_rig.hpp"

namespace scrim::test {
namespace {

std::unique_ptr<Process> start_chromium(const Rig& rig) {
    Command command{"chromium",
                    "--ozone-platform=wayland",
                    "--disable-gpu",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--host-resolver-rules=MAP * ~NOTFOUND",
                    "--password-store=basic",
                    "--user-data-dir=" + rig.path("profile").string(),
                    "--kiosk",
                    std::string("file://") + SCRIM_SOURCE_FOLDER "/tests/input/page.html"};
    // It refuses to run as root otherwise.
    return rig.spawn(joined(command, geteuid() == 0 ? Command{"--no-sandbox"} : Command{}));
}

TEST(TouchOnly, AClientGetsAKeymapBeforeAnyKeyboardHasComeAndAfterTheLastHasGone) {
    const Rig rig({.sizes = {small_screen}});
    EXPECT_TRUE(mentions(App(rig, "first").log.keymap, {"xkb_keymap"}));
    VirtualInput(rig.socket(), small_screen).tap(KEY_A);
    App second(rig, "second");
    EXPECT_TRUE(mentions(second.log.keymap, {"xkb_keymap"}));
    EXPECT_EQ(second.heard(), "focus");
}

TEST(TouchOnly, AClientThatBindsTheSeatAfterItHasTheFocusGetsKeys) {
    InputRig stage;
    Client late(stage.rig.socket());
    late.release_seat();
    const Toplevel window(late, {}, solid(small_screen, blue));
    stage.input.move_to(10, 10);
    stage.rig.settle();
    InputLog log(late);
    stage.input.tap(KEY_A);
    EXPECT_EQ(log.next(InputEvent::Key).surface, window.get());
    stage.input.button(true);
    EXPECT_EQ(log.next(InputEvent::Button).surface, window.get());
}

TEST(TouchOnly, ChromiumAndAGtkPopoverTakeTextFromWvkbdUnderGlass) {
    constexpr Size display{800, 480};
    TouchScreen glass(display);
    Rig rig({.config = R"toml(
                 [[window]]
                 app-id = "search"
                 x = 300
                 y = 20
                 width = 200
                 height = 40
                 z = 1
                 [[window]]
                 app-id = "pane"
                 x = 0
                 y = 0
                 z = 5
                 input = false
                 backdrop = "blur(4px) invert(1)")toml",
             .sizes = {display},
             .environment = glass.environment()});
    rig.open("pane", solid({800, 200}, clear));
    const auto chromium = start_chromium(rig);
    const auto page_is_titled = [&](const std::string& title) {
        return eventually([&] {
                   const std::vector<Row> windows = rig.rows("windows");
                   return chromium->status() ||
                          std::ranges::any_of(windows, [&](const Row& window) {
                              return window.text("title").starts_with(title);
                          });
               }) &&
               !chromium->status();
    };
    ASSERT_TRUE(page_is_titled("empty")) << chromium->err();
    const Picture glazed_page = filled(solid(display, red), {0, 0, 800, 200}, {0, 1, 1});
    ASSERT_TRUE(rig.comes_to_show(glazed_page, 1, Box{400, 100, 100, 120}));

    const auto wvkbd = rig.spawn({"wvkbd-mobintl", "-H", "160", "-L", "160", "-l", "simple",
                                  "--landscape-layers", "simple"});
    const Box keys = rig.window("wlroots").box(); // That is its namespace.
    // Q, W and so on.
    const auto tap_key = [&](int column) { glass.tap(keys.x + 60 + 80 * column, keys.y + 15); };
    glass.tap(100, 100);
    rig.settle();
    tap_key(0);
    tap_key(1);
    EXPECT_TRUE(page_is_titled("typed qw")) << rig.ctl({"windows"});

    const auto gtk = start_gtk(rig, "popover.py");
    ASSERT_TRUE(comes_to_print(*gtk, "ready"));
    rig.settle();
    glass.tap(400, 40);
    wait_for("the popover",
             [&] { return max_difference(rig.grim(), glazed_page, Box{380, 90, 40, 10}) > 100; });
    tap_key(1);
    tap_key(0);
    EXPECT_TRUE(comes_to_print(*gtk, "text [wq]"));
    EXPECT_FALSE(mentions(gtk->out(), {"closed"}));

    glass.tap(100, 250);
    EXPECT_TRUE(comes_to_print(*gtk, "closed"));
    tap_key(0);
    EXPECT_TRUE(page_is_titled("typed qwq"));
}

} // namespace
} // namespace scrim::test
