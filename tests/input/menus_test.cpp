#include "tests/input/input_rig.hpp"
#include "tests/support/odd_objects.hpp"

namespace scrim::test {
namespace {

constexpr Size menu_screen{320, 240};
constexpr std::uint32_t across =
    ZWLR_LAYER_SURFACE_V1_ANCHOR_LEFT | ZWLR_LAYER_SURFACE_V1_ANCHOR_RIGHT;

/// An app fills the screen. 30 is the key A, 108 is Down, and 272 the left button.
class Menus : public testing::Test, protected InputRig {
protected:
    Menus() : InputRig({}, 1, menu_screen) { EXPECT_EQ(app.heard(), "focus"); }

    static LayerOptions bar_along(std::uint32_t edge, int height,
                                  zwlr_layer_shell_v1_layer layer = ZWLR_LAYER_SHELL_V1_LAYER_TOP) {
        return {
            .layer = layer, .anchor = edge | across, .size = {0, height}, .exclusive_zone = height};
    }
    std::uint32_t tap(InputLog& log, int x, int y) {
        glass.tap(x, y);
        return log.next(InputEvent::Down).serial;
    }

    App app{rig, "app", menu_screen};
    Client shell{rig.socket()};
    InputLog shell_log{shell};
};

TEST_F(Menus, OneOnAPanelThatTakesNoKeysHasTheKeyboardWhileItIsOpen) {
    const LayerSurface panel(shell, bar_along(ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP, 20),
                             solid({320, 20}, green));
    const Popup menu(panel, {.y = 20, .grab = tap(shell_log, 5, 5)}, solid({80, 80}, red));
    input.tap(KEY_DOWN);
    EXPECT_EQ(shell_log.next(InputEvent::Key).surface, menu.get());
    {
        const Popup submenu(menu, {.x = 80, .grab = tap(shell_log, 5, 30)}, solid({80, 80}, red));
        input.tap(KEY_DOWN);
        EXPECT_EQ(shell_log.next(InputEvent::Key).surface, submenu.get());
    }
    shell.roundtrip();
    EXPECT_EQ(app.heard(), "unfocus");

    glass.tap(300, 200);
    input.tap(KEY_DOWN);
    shell.roundtrip();
    EXPECT_TRUE(menu.closed);
    EXPECT_EQ(app.heard(), "focus down up +108 -108");
    EXPECT_EQ(pixels_of(rig, red), 0);
}

TEST_F(Menus, OneThatMaySlideKeepsClearOfAPanel) {
    const LayerSurface panel(shell, bar_along(ZWLR_LAYER_SURFACE_V1_ANCHOR_BOTTOM, 80),
                             solid({320, 80}, green));
    const Popup menu(*app.window, {.x = 10, .y = 140, .slide = true}, solid({80, 80}, red));
    EXPECT_EQ(menu.placed, (Box{10, 80, 80, 80}));
    EXPECT_EQ(pixels_of(rig, red), 6400);
}

TEST_F(Menus, OneOnABarInTheBottomLayerLiesOverTheAppAndTakesClicks) {
    const LayerSurface bar(
        shell, bar_along(ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP, 20, ZWLR_LAYER_SHELL_V1_LAYER_BOTTOM),
        solid({320, 20}, green));
    const Popup menu(bar, {.y = 19, .grab = tap(shell_log, 5, 5)}, solid({80, 100}, red));
    EXPECT_EQ(pixels_of(rig, red), 8000);
    input.click(40, 100);
    EXPECT_EQ(shell_log.next(InputEvent::Button).surface, menu.get());
    EXPECT_FALSE(menu.closed);
}

TEST_F(Menus, AnAppThatIsBehindWithItsEventsStillGetsClicksAndKeys) {
    const Popup tip(*app.window, {.x = 100, .y = 100}, solid({80, 80}, red));
    for (int i = 0; i < 100; ++i) {
        input.move_to(i % 50, 5);
    }
    input.click(110, 110);
    App passing(rig, "passing");
    passing.window.reset();
    passing.heard();
    input.tap(KEY_A);
    EXPECT_EQ(app.log.next(InputEvent::Button).surface, tip.get());
    EXPECT_EQ(app.log.next(InputEvent::Key).code, KEY_A);
}

TEST_F(Menus, ACoveredAppGetsNoKeysByGrabbing) {
    const std::uint32_t old_serial = tap(app.log, 5, 5);
    App upper(rig, "upper", menu_screen);
    EXPECT_TRUE(Popup(*app.window, {.grab = old_serial}, solid({8, 8}, red)).closed)
        << "though the user has not yet touched the window that came";
    const std::uint32_t foreign_serial = tap(upper.log, 5, 5);
    EXPECT_EQ(app.heard(), "down up unfocus");
    EXPECT_EQ(upper.heard(), "focus down up");
    for (const std::uint32_t serial : {0U, old_serial, foreign_serial}) {
        for (xdg_surface* parent : {app.window->xdg(), static_cast<xdg_surface*>(nullptr)}) {
            LoosePopup unmapped(app.client);
            xdg_popup_grab(unmapped.open_on(parent), app.client.seat(), serial);
            app.client.roundtrip();
            input.tap(KEY_A);
            EXPECT_EQ(upper.heard(), "+30 -30");
        }
        const Popup mapped(*app.window, {.grab = serial}, solid({8, 8}, red));
        input.tap(KEY_A);
        EXPECT_TRUE(mapped.closed);
        EXPECT_EQ(upper.heard(), "+30 -30");
    }
    EXPECT_EQ(app.heard(), "");
}

TEST_F(Menus, AGrabThatNeverShowsKeepsTheKeyboardFromNobody) {
    for (xdg_surface* parent : {app.window->xdg(), static_cast<xdg_surface*>(nullptr)}) {
        LoosePopup unmapped(app.client);
        xdg_popup_grab(unmapped.open_on(parent), app.client.seat(), tap(app.log, 5, 5));
        app.heard();
        App next(rig, "next");
        input.tap(KEY_A);
        EXPECT_EQ(next.heard(), "focus +30 -30");
        EXPECT_EQ(app.heard(), "unfocus");
        next.window.reset();
        next.heard();
    }
}

TEST_F(Menus, AWindowMayUnmapAfterAGrabWithNoParent) {
    LoosePopup orphan(app.client);
    xdg_popup_grab(orphan.open_on(nullptr), app.client.seat(), tap(app.log, 5, 5));
    app.window->unmap();
    app.window->await_configure();
    const Popup menu(*app.window, {.grab = 0}, solid({8, 8}, red));
    App next(rig, "next");
    input.tap(KEY_A);
    EXPECT_EQ(next.heard(), "focus +30 -30");
}

} // namespace
} // namespace scrim::test
