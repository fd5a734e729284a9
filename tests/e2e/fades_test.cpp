#include "tests/e2e/rig.hpp"
#include "tests/support/input_log.hpp"
#include "tests/support/virtual_input.hpp"

namespace scrim::test {
namespace {

constexpr Size fading_screen{160, 120};

/// The easings stand still for a minute, so no picture depends on when it is taken.
constexpr const char* held_fades = R"toml(
    [[window]]
    app-id = "dialog*"
    x = 30
    y = 20
    fade-in = "60s linear(0.6, 0.6)"
    fade-out = "60s linear(0.3333, 0.3333)"
)toml";

TEST(Fades, TakeAllThreeSlotsInAndKeepTheLastPictureOfAClientThatDies) {
    Rig rig({.config = std::string(held_fades) + R"toml(
                 content = "invert(1)"
                 backdrop = "sepia(1)"
                 surround = "invert(1)"
                 [[window]]
                 app-id = "lamp"
                 z = 1)toml",
             .sizes = {fading_screen}});
    VirtualInput input(rig.socket(), fading_screen);
    const Picture card = test_card(fading_screen);
    const Toplevel& ground = rig.open("wall", card);
    rig.open("lamp", 80, 60, solid({30, 30}, green));

    const Picture pane = translucent_noise({70, 50}, 1);
    const Picture badge = noise({20, 20}, 2);
    const auto at_share = [&](double share) {
        const Image around = mix(Image(card), invert(Image(card), 1), share);
        const Image under = replace(around, mix(around, sepia(around, 1), share), {30, 20, 70, 50});
        const Image own = invert(over(Image(pane), Image(badge), 5, 5), 1);
        return over(over(under, mix(Image(own.size()), own, share), 30, 20), Image({30, 30}, green),
                    80, 60);
    };
    {
        Client other(rig.socket());
        Toplevel dialog(other, {.app_id = "dialog"}, pane);
        const Subsurface child(dialog, 5, 5, badge);
        EXPECT_TRUE(rig.shows(at_share(0.6), 2));
        // What the destructors ask for is never sent, so the compositor sees only the socket close.
    }
    ASSERT_TRUE(eventually([&] { return rig.rows("windows").size() == 2; }));
    EXPECT_TRUE(rig.shows(at_share(0.4), 2)) << "two thirds of where its fade-in had come to";

    InputLog log(rig.client);
    input.move_to(40, 30);
    EXPECT_EQ(log.next(InputEvent::Enter).surface, ground.get());
}

TEST(Fades, AWindowThatMovesToAnotherOutputAndClosesAtOnceFadesOnOnlyOne) {
    Rig rig({.config = "[[window]]\nfade-out = '60s linear(0.5, 0.5)'",
             .sizes = {fading_screen, fading_screen}});
    const Picture dark = solid(fading_screen, black);
    Toplevel& window = rig.open("app", solid({10, 10}, white));
    rig.settle();
    rig.configure("app:app", {"output=HEADLESS-2"});
    window.commit_and_wait_for_frame();
    rig.close(window);
    EXPECT_TRUE(rig.shows(dark, 0, "HEADLESS-1"));
    EXPECT_NEAR(max_difference(rig.grim("HEADLESS-2"), dark), 128, 1);
}

TEST(Fades, EndAreLimitedAndSpareLockedWindows) {
    Rig rig({.config = std::string(held_fades) + R"toml(
                 [[window]]
                 app-id = "dialog-brief"
                 fade-in = "50ms"
                 fade-out = "50ms"
                 [[window]]
                 app-id = "dialog-locked"
                 locked = true)toml",
             .sizes = {fading_screen}});
    const Picture dark = solid(fading_screen, black);
    const Picture lit = filled(dark, {30, 20, 10, 10}, white);
    const auto kept_bytes = [&] { return rig.stats().integer("texture-bytes"); };

    const Toplevel& locked = rig.open("dialog-locked", solid({10, 10}, white));
    EXPECT_TRUE(rig.shows(lit));
    rig.close(locked);
    EXPECT_TRUE(rig.shows(dark));

    Toplevel& brief = rig.open("dialog-brief", solid({10, 10}, white));
    EXPECT_TRUE(rig.comes_to_show(lit));
    brief.unmap();
    EXPECT_TRUE(rig.comes_to_show(dark));
    EXPECT_TRUE(eventually([&] { return kept_bytes() == 0; }));

    rig.configure("app:dialog-hidden", {"visible=false"});
    const Toplevel& hidden = rig.open("dialog-hidden", solid({10, 10}, white));
    EXPECT_TRUE(rig.shows(dark));
    rig.close(hidden);
    EXPECT_EQ(kept_bytes(), 0);

    for (int i = 0; i < 20; ++i) {
        Toplevel& dialog = rig.open("dialog", solid({1000, 10}, white));
        dialog.commit_and_wait_for_frame();
        rig.close(dialog);
    }
    EXPECT_EQ(kept_bytes(), 16 * 130 * 10 * 4) << "16 pictures, each cut to the output";
}

} // namespace
} // namespace scrim::test
