#include "reference/sampling.hpp"
#include "tests/e2e/rig.hpp"
#include "tests/support/input_log.hpp"
#include "tests/support/virtual_input.hpp"

namespace scrim::test {
namespace {

TEST(MirrorOf, ShowsTheSourcesWindowsUnderItsOwnChainWhileTheSourceIsThere) {
    constexpr Size front{80, 60};
    constexpr Size rear{200, 120};
    Rig rig({.config = R"toml(
                 [[output]]
                 name = "HEADLESS-1"
                 mirror-of = "HEADLESS-3"
                 content = "invert(1)"
                 [[output]]
                 name = "HEADLESS-[23]"
                 mirror-of = "HEADLESS-2"
                 [[output]]
                 name = "HEADLESS-2"
                 content = "sepia(1)"
                 [[window]]
                 app-id = "lamp"
                 x = 70
                 y = 10
                 locked = true)toml",
             .sizes = {rear, front, front}});
    Picture card = test_card(front);
    Toplevel& wall = rig.open("wall", card);
    const Toplevel& lamp = rig.open("lamp", solid({30, 10}, red));
    EXPECT_EQ(rig.window("wall").text("output"), "HEADLESS-2") << "a mirror has no windows";

    const auto on_the_rear = [&] {
        const Image source(card);
        const Image doubled = reference::rendered({160, 120}, [&](Point at) {
            return bilinear(source, {at.x / 2, at.y / 2}, Edge::Repeat);
        });
        return invert(over(Image(rear, black), doubled, 20, 0), 1).picture();
    };
    constexpr Box lamp_on_the_rear{160, 20, 20, 20};
    EXPECT_TRUE(rig.shows(filled(on_the_rear(), lamp_on_the_rear, red), 2, "HEADLESS-1"));

    rig.settle();
    const std::int64_t frames = rig.stats("HEADLESS-1").integer("frames");
    card = filled(card, {8, 30, 4, 4}, green);
    wall.attach(card, {{8, 30, 4, 4}});
    wall.commit_and_wait_for_frame();
    rig.settle();
    const Row cost = rig.stats("HEADLESS-1");
    EXPECT_EQ(cost.integer("frames"), frames + 1);
    EXPECT_LE(cost.integer("pixels-shaded"), 3 * 10 * 10)
        << "the background, the wall and the chain, on the doubled patch and a rim of one pixel";
    EXPECT_TRUE(rig.shows(filled(on_the_rear(), lamp_on_the_rear, red), 2, "HEADLESS-1"));
    EXPECT_TRUE(rig.shows(filled(card, {70, 10, 10, 10}, red), 0, "HEADLESS-3"));
    EXPECT_EQ(wall.outputs(), std::set{rig.client.output("HEADLESS-2").output});

    EXPECT_THROW(rig.output_of({"wlr-randr", "--output", "HEADLESS-1", "--off"}), std::exception)
        << "it shows a locked window";
    rig.close(lamp);
    rig.output_of({"wlr-randr", "--output", "HEADLESS-2", "--off"});
    EXPECT_EQ(rig.window("wall").text("output"), "HEADLESS-3") << "it stands in for its source";
    EXPECT_TRUE(rig.shows(on_the_rear(), 2, "HEADLESS-1"));
}

TEST(MirrorOf, ShowsTheCursorOfItsSource) {
    constexpr Size size{80, 60};
    Rig rig({.config = "[[output]]\nname = 'HEADLESS-2'\nmirror-of = 'HEADLESS-1'",
             .sizes = {size, size}});
    VirtualInput input(rig.socket(), {160, 60});
    InputLog log(rig.client);
    const Picture card = rig.open_wall(size);
    input.move_to(20, 30);
    Surface cursor(rig.client);
    wl_pointer_set_cursor(log.pointer(), log.next(InputEvent::Enter).serial, cursor.get(), 2, 2);
    for (const Colour colour : {red, green}) {
        cursor.show(solid({8, 8}, colour));
        EXPECT_TRUE(within_levels(rig.grim("HEADLESS-2"), filled(card, {18, 28, 8, 8}, colour), 0));
    }
    input.move_to(50, 10);
    EXPECT_TRUE(within_levels(rig.grim("HEADLESS-2"), filled(card, {48, 8, 8, 8}, green), 0));
    EXPECT_TRUE(within_levels(rig.screenshot("HEADLESS-2"), card, 0));
}

} // namespace
} // namespace scrim::test
