#include "tests/e2e/rig.hpp"
#include "tests/support/input_log.hpp"
#include "tests/support/virtual_input.hpp"

namespace scrim::test {
namespace {

/// Two windows of one client, side by side; the right one is the newer.
class Input : public testing::Test {
protected:
    explicit Input(const StageOptions& options = {}) : rig(options) {}

    testing::AssertionResult points_at(const Surface& surface, double x, double y) {
        rig.client.roundtrip();
        if (log.pointer_focus != surface.get()) {
            return testing::AssertionFailure() << "the pointer is on another surface or none";
        }
        if (std::abs(log.pointer_at.x - x) > 0.1 || std::abs(log.pointer_at.y - y) > 0.1) {
            return testing::AssertionFailure() << log.pointer_at.x << ',' << log.pointer_at.y;
        }
        return testing::AssertionSuccess();
    }
    wl_surface* gets_keys() {
        input.tap(KEY_A);
        log.next(InputEvent::Key);
        return log.next(InputEvent::Key).surface;
    }

    Rig rig;
    VirtualInput input{rig.socket(), screen};
    InputLog log{rig.client};
    Toplevel& left = rig.open("left", 20, 50, solid({200, 200}, red));
    Toplevel& right = rig.open("right", 300, 100, solid({200, 200}, green));
};

TEST_F(Input, ThePointerReachesTheSurfaceUnderItInItsOwnCoordinates) {
    const Subsurface part(left, 100, 100, solid({50, 50}, blue));
    const Popup menu(right, {.x = 180, .y = 10}, solid({60, 60}, blue));
    input.move_to(30, 70);
    EXPECT_TRUE(points_at(left, 10, 20));
    input.move_to(125, 157);
    EXPECT_TRUE(points_at(part, 5, 7));
    input.move_to(520, 120);
    EXPECT_TRUE(points_at(menu, 40, 10));
    input.move_to(260, 20);
    rig.client.roundtrip();
    EXPECT_EQ(log.pointer_focus, nullptr);
}

TEST_F(Input, ButtonsAndTheWheelReachTheWindow) {
    input.click(30, 70);
    const InputEvent press = log.next(InputEvent::Button);
    EXPECT_EQ(press.surface, left.get());
    EXPECT_EQ(press.code, static_cast<std::uint32_t>(BTN_LEFT));
    EXPECT_EQ(press.value, 1);
    EXPECT_EQ(log.next(InputEvent::Button).value, 0);
    input.scroll(15);
    EXPECT_EQ(log.next(InputEvent::Axis).value, 15);
}

TEST_F(Input, ADragStaysWithTheWindowWhereItBegan) {
    input.move_to(30, 70);
    input.button(true);
    input.move_to(350, 150);
    EXPECT_TRUE(points_at(left, 330, 100));
    input.button(false);
    EXPECT_TRUE(points_at(right, 50, 50));
}

TEST_F(Input, ThePointerPassesThroughHiddenWindowsAndEmptyInputRegions) {
    Toplevel& veil = rig.open("veil", solid(screen, smoke));
    input.move_to(30, 70);
    EXPECT_TRUE(points_at(veil, 30, 70));
    rig.configure("app:veil", {"visible=false"});
    input.move_to(31, 70);
    EXPECT_TRUE(points_at(left, 11, 20));
    rig.configure("app:veil", {"visible=true"});
    veil.set_input_region({});
    veil.commit();
    input.move_to(32, 70);
    EXPECT_TRUE(points_at(left, 12, 20));
}

TEST_F(Input, AWindowThatMapsUnderAStillPointerGetsTheNextClick) {
    input.move_to(30, 70);
    const Toplevel& cover = rig.open("cover", solid(screen, blue));
    rig.settle();
    input.button(true);
    EXPECT_EQ(log.next(InputEvent::Button).surface, cover.get());
}

TEST_F(Input, AWindowFittedIntoARectangleGetsItsOwnCoordinates) {
    rig.configure("app:left", {"width=100", "height=100", "fit=true"});
    const Picture fitted = filled(solid(screen, black), {20, 50, 100, 100}, red);
    EXPECT_TRUE(rig.shows(filled(fitted, {300, 100, 200, 200}, green)));
    input.move_to(70, 70);
    EXPECT_TRUE(points_at(left, 100, 40));
}

TEST_F(Input, KeysGoToTheNewestWindowThenToTheOneClickedOrChosen) {
    EXPECT_EQ(gets_keys(), right.get());
    input.click(30, 70);
    EXPECT_EQ(gets_keys(), left.get());
    rig.client.wait("activation", [&] { return left.activated() && !right.activated(); });
    EXPECT_TRUE(rig.window("left").flag("focus"));
    rig.configure("app:right", {"focus=true"});
    EXPECT_EQ(gets_keys(), right.get());
}

TEST_F(Input, FocusPassesOnWhenAWindowClosesOrIsHidden) {
    rig.close(rig.open("brief", solid({50, 50}, blue)));
    EXPECT_EQ(gets_keys(), right.get());
    rig.configure("app:right", {"visible=false"});
    EXPECT_EQ(gets_keys(), left.get());
}

TEST_F(Input, ALayerSurfaceTakesKeysOnlyIfItAsks) {
    const LayerSurface bar(rig.client, {.name_space = "bar", .size = {40, 40}},
                           solid({40, 40}, blue));
    input.click(320, 200);
    EXPECT_EQ(gets_keys(), right.get());
    const LayerSurface lock(rig.client,
                            {.name_space = "lock",
                             .size = {40, 40},
                             .keyboard = ZWLR_LAYER_SURFACE_V1_KEYBOARD_INTERACTIVITY_EXCLUSIVE},
                            solid({40, 40}, blue));
    input.click(30, 70);
    EXPECT_EQ(gets_keys(), lock.get());
}

TEST_F(Input, AClickElsewhereDismissesAMenu) {
    input.click(310, 110);
    const Popup menu(right, {.x = 10, .y = 10, .grab = log.next(InputEvent::Button).serial},
                     solid({60, 60}, blue));
    input.click(320, 120);
    rig.client.roundtrip();
    EXPECT_FALSE(menu.closed);
    input.click(600, 20);
    rig.client.roundtrip();
    EXPECT_TRUE(menu.closed);
}

TEST_F(Input, AMenuHasTheKeyboardOnlyIfItGrabsAndOnlyWhileItIsOpen) {
    input.click(310, 110);
    const std::uint32_t press = log.next(InputEvent::Button).serial;
    {
        const Popup hint(right, {.x = 100, .y = 10}, solid({60, 60}, blue));
        EXPECT_EQ(gets_keys(), right.get());
    }
    {
        const Popup menu(right, {.x = 10, .y = 10, .grab = press}, solid({60, 60}, blue));
        EXPECT_EQ(gets_keys(), menu.get());
    }
    rig.client.roundtrip();
    EXPECT_EQ(gets_keys(), right.get());
}

TEST_F(Input, AStillPointerFollowsSubsurfacesAndInputRegions) {
    Subsurface part(left, 100, 100, solid({50, 50}, blue));
    input.move_to(30, 70);
    EXPECT_TRUE(points_at(left, 10, 20));
    part.move(5, 5);
    EXPECT_TRUE(points_at(part, 5, 15));
    part.set_input_region({{0, 0, 1, 1}});
    part.commit();
    EXPECT_TRUE(points_at(left, 10, 20));
}

TEST_F(Input, TheCursorIsHiddenAtFirstNeverFilteredAndLeavesNoTrail) {
    rig.set("output:*", "content", "dim(1)");
    const auto with_cursor = [&] {
        rig.output_of({"grim", "-c", rig.path("cursor.png")});
        return read_png(rig.path("cursor.png"));
    };
    EXPECT_TRUE(within_levels(with_cursor(), solid(screen, black), 0));

    input.move_to(40, 100);
    Surface cursor(rig.client);
    const Picture arrow = noise({16, 16}, 1);
    wl_pointer_set_cursor(log.pointer(), log.next(InputEvent::Enter).serial, cursor.get(), 2, 3);
    cursor.show(arrow);
    for (const int x : {80, 160}) {
        input.move_to(x, 100);
        EXPECT_TRUE(
            within_levels(with_cursor(), pasted(solid(screen, black), arrow, x - 2, 97), 0));
    }
}

class TurnedInput : public Input {
protected:
    TurnedInput()
        : Input({.config = "[[output]]\ntransform = '90'\nscale = 2", .sizes = {{800, 1280}}}) {}
};

TEST_F(TurnedInput, ThePointerIsInLogicalPixels) {
    input.move_to(30, 70);
    EXPECT_TRUE(points_at(left, 10, 20));
}

} // namespace
} // namespace scrim::test
