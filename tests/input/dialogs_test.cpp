#include "tests/input/input_rig.hpp"
#include "tests/support/data_device.hpp"
#include "tests/support/odd_objects.hpp"

namespace scrim::test {
namespace {

constexpr Size pane{64, 64};
constexpr const char* dialog_rules = R"(
    [[window]]
    app-id = "dialog"
    x = 100
    y = 32
    z = 10
    modal = true
    [[window]]
    app-id = "overlay"
    x = 0
    y = 0
    z = 100
    [[window]]
    app-id = "tell-tales"
    x = 190
    y = 0
    locked = true
    [[window]]
    app-id = "rear"
    output = "HEADLESS-2"
)";

/// A map fills the first of two outputs. 30 is the key A, and 272 the left button.
class Dialogs : public testing::Test, protected InputRig {
protected:
    Dialogs() : InputRig(dialog_rules, 2) { EXPECT_EQ(map.heard(), "focus"); }

    App map{rig, "map"};
};

TEST_F(Dialogs, AModalKeepsAllInputFromTheWindowsUnderItOnItsOutput) {
    App rear(rig, "rear");
    App tell_tales(rig, "tell-tales", pane);
    glass.tap(10, 100);
    App dialog(rig, "dialog", pane);
    App late(rig, "late");
    EXPECT_EQ(map.heard(), "unfocus focus down up unfocus");
    EXPECT_EQ(rear.heard(), "focus unfocus");

    input.click(10, 100);
    input.scroll(1);
    glass.tap(10, 100);
    rig.configure("app:map", {"focus=true"});
    input.tap(KEY_A);
    input.click(110, 40);
    EXPECT_EQ(dialog.heard(), "focus +30 -30 enter +272 -272");
    input.click(200, 10);
    EXPECT_EQ(tell_tales.heard(), "enter focus +272 -272");
    input.click(300, 10);
    EXPECT_EQ(rear.heard(), "enter focus +272 -272");
    EXPECT_EQ(map.heard() + late.heard(), "");

    glass.tap(110, 40);
    rig.configure("app:dialog", {"opacity=0"});
    glass.tap(10, 100);
    EXPECT_EQ(late.heard(), "focus down up") << "a transparent modal bars nothing";
}

TEST_F(Dialogs, AModalEndsWhatIsUnderWayWithoutClickingAnything) {
    glass.down(20, 100);
    input.move_to(10, 100);
    input.button(true);
    input.key(KEY_A, true);
    EXPECT_EQ(map.heard(), "down enter +272 +30");
    {
        App dialog(rig, "dialog", pane);
        EXPECT_EQ(map.heard(), "-30 unfocus cancel leave");
        glass.move(110, 40);
        glass.up();
        input.move_to(110, 40);
        input.button(false);
        input.key(KEY_A, false);
        EXPECT_EQ(dialog.heard() + map.heard(), "focus enter");
        dialog.window.reset();
        dialog.heard();
    }
    EXPECT_EQ(map.heard(), "focus enter");

    input.button(true);
    const Popup menu(*map.window, {.grab = map.log.next(InputEvent::Button).serial},
                     solid(pane, red));
    App dialog(rig, "dialog", pane);
    map.heard();
    EXPECT_TRUE(menu.closed);
    input.button(false);
    input.tap(KEY_A);
    EXPECT_EQ(dialog.heard(), "focus enter +30 -30");

    // A menu that it opens now is closed at once, too.
    LoosePopup late_menu(map.client);
    xdg_popup_grab(late_menu.open_on(map.window->xdg()), map.client.seat(), 1);
    EXPECT_EQ(map.heard(), "");
    input.click(110, 40);
    EXPECT_EQ(dialog.heard(), "+272 -272");
}

TEST_F(Dialogs, AModalCancelsADragByMouseOrFinger) {
    DataDevice device(map.client);
    input.move_to(110, 40);
    for (const bool by_finger : {false, true}) {
        by_finger ? glass.down(110, 40) : input.button(true);
        const std::uint32_t serial =
            map.log.next(by_finger ? InputEvent::Down : InputEvent::Button).serial;
        const DataSource source(map.client, "text");
        device.drag(source, *map.window, nullptr, serial);
        map.heard();
        ASSERT_FALSE(source.cancelled);

        App dialog(rig, "dialog", pane);
        map.client.wait("the drag's end", [&] { return source.cancelled; });
        by_finger ? glass.up() : input.button(false);
        input.tap(KEY_A);
        const std::string heard = dialog.heard();
        EXPECT_TRUE(mentions(heard, {"focus", "+30 -30"}));
        EXPECT_FALSE(mentions(heard, {"272"}) || mentions(heard, {"up"})) << heard;
        dialog.window.reset();
        dialog.heard();
    }
    map.heard();
    EXPECT_EQ(device.drops, 0);
}

TEST_F(Dialogs, AnOverlayTakesNoKeysThatAreMeantForOthers) {
    App overlay(rig, "overlay", pane);
    App media(rig, "media");
    EXPECT_EQ(overlay.heard(), "focus unfocus") << "its z does not keep the keyboard";
    App(rig, "dialog", pane).heard();
    media.client.wait("the keyboard's return", [&] { return media.log.events.size() == 3; });
    EXPECT_EQ(media.heard() + overlay.heard(), "focus unfocus focus");

    rig.configure("app:overlay", {"focus=true"});
    rig.configure("app:overlay", {"opacity=0"});
    input.tap(KEY_A);
    EXPECT_EQ(media.heard(), "unfocus focus +30 -30");
    rig.configure("app:overlay", {"opacity=1", "focus=true", "--duration", "60s"});
    EXPECT_EQ(overlay.heard(), "focus unfocus focus") << "from the start of its fade";
    rig.configure("app:overlay", {"opacity=1", "focus=false"});
    EXPECT_EQ(overlay.heard() + ' ' + media.heard(), "unfocus unfocus focus");

    rig.configure("app:overlay", {"input=false", "focus=true"});
    glass.tap(10, 10);
    input.click(10, 10);
    input.tap(KEY_A);
    EXPECT_EQ(overlay.heard() + media.heard(), "down up enter +272 -272 +30 -30");
}

} // namespace
} // namespace scrim::test
