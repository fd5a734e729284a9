#include "tests/e2e/rig.hpp"
#include "tests/support/input_log.hpp"
#include "tests/support/virtual_input.hpp"

namespace scrim::test {
namespace {

constexpr Box ruled{100, 50, 320, 180};
constexpr const char* ruled_size =
    "[[window]]\napp-id = 'film'\nx = 100\ny = 50\nwidth = 320\nheight = 180\n";

void go_fullscreen(Toplevel& window, const std::string& output = {}) {
    xdg_toplevel_set_fullscreen(window.toplevel(),
                                output.empty() ? nullptr : window.client().output(output).output);
}

ToplevelOptions fullscreen_film(const std::string& output = {}) {
    return {.app_id = "film", .prepare = [=](Toplevel& window) { go_fullscreen(window, output); }};
}

TEST(RuledSize, IsAskedForAgainAfterAFirstBufferThatIgnoresIt) {
    // Locked, so that no change of focus brings a configure anyway.
    Rig rig({.config = std::string(ruled_size) + "locked = true"});
    Toplevel film(rig.client, {.app_id = "film"});
    film.asked_size = {};
    film.show(solid({960, 600}, red));
    rig.client.wait("the size", [&] { return film.asked_size == ruled.size(); });

    const int configures = film.configures;
    film.show(solid({960, 601}, red));
    rig.settle();
    rig.client.roundtrip();
    EXPECT_EQ(film.configures, configures) << "a client that will not listen is not asked for ever";
}

TEST(WaitingCommit, HasItsDamageInTheScaleThatWasSetEarlier) {
    Rig rig({.sizes = {{40, 40}}});
    Toplevel& window = rig.open("app", solid({40, 40}, blue));
    Subsurface part(window, 0, 0, solid({80, 80}, red));
    part.set_buffer_scale(2);
    part.commit();
    part.synchronise();
    const Buffer patched(rig.client, filled(solid({80, 80}, red), {40, 40, 40, 40}, green));
    wl_surface_attach(part.get(), patched.get(), 0, 0);
    wl_surface_damage(part.get(), 20, 20, 20, 20);
    part.commit();
    window.commit();
    EXPECT_TRUE(rig.shows(filled(solid({40, 40}, red), {20, 20, 20, 20}, green)));
}

TEST(DialogSize, OneLargerThanTheScreenIsAskedToFitAndIsShrunkIfItCannot) {
    Rig rig({.sizes = {{800, 480}}});
    const Toplevel& app = rig.open("app", solid({800, 480}, blue));
    Toplevel dialog(rig.client, {.app_id = "dialog", .parent = &app}, solid({900, 300}, red));
    rig.client.wait("a size that fits", [&] { return dialog.asked_size == Size{800, 300}; });
    dialog.show(solid({900, 600}, red));
    rig.client.wait("a size that fits", [&] { return dialog.asked_size == Size{800, 480}; });
    dialog.show(solid(dialog.asked_size, red));
    EXPECT_EQ(rig.window("dialog").box(), (Box{0, 0, 800, 480}));

    xdg_toplevel_set_min_size(dialog.toplevel(), 900, 600);
    dialog.show(solid({900, 600}, red));
    EXPECT_TRUE(rig.shows(filled(solid({800, 480}, blue), {40, 0, 720, 480}, red)));
}

TEST(RuledSize, HoldsWhateverTheClientDraws) {
    Rig rig({.config = ruled_size});
    const Picture wall = rig.open_wall();
    const Picture expected = filled(wall, ruled, red);
    Toplevel& film = rig.open("film", solid({960, 600}, red));
    EXPECT_TRUE(rig.shows(expected));
    EXPECT_EQ(rig.window("film").box(), ruled);

    film.set_geometry({200, 200, 320, 180});
    film.commit();
    EXPECT_TRUE(rig.shows(expected)) << "a geometry smaller than the buffer";

    const Subsurface child(film, -500, -500, solid({2000, 2000}, red));
    EXPECT_TRUE(rig.shows(expected)) << "a subsurface";

    rig.configure("app:film", {"fit=true"});
    EXPECT_TRUE(rig.shows(expected)) << "with fit";

    go_fullscreen(film);
    film.commit();
    rig.settle();
    rig.client.roundtrip();
    film.commit();
    EXPECT_TRUE(rig.shows(expected)) << "fullscreen";
}

TEST(RuledSize, HoldsALayerSurfaceAndItsBackdropOnTheSideThatIsGiven) {
    Rig rig({.config = "[[window]]\nnamespace = 'bar'\nheight = 40\nbackdrop = 'invert(1)'"});
    const Image wall(rig.open_wall());
    const LayerSurface bar(
        rig.client,
        {.name_space = "bar",
         .anchor = ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP | ZWLR_LAYER_SURFACE_V1_ANCHOR_LEFT,
         .size = {300, 200}},
        solid({300, 200}, smoke));
    EXPECT_TRUE(rig.shows(glazed(wall, invert(wall, 1), {0, 0, 300, 40}), 1));
}

TEST(RuledSize, TakesNoInputOutsideItButLetsMenusOut) {
    Rig rig({.config = ruled_size});
    VirtualInput input(rig.socket(), screen);
    const Toplevel& wall = rig.open("wall", solid(screen, blue));
    const Toplevel& film = rig.open("film", solid({960, 600}, red));
    const Popup menu(film, {.x = 300, .y = 100}, solid({100, 100}, green));
    EXPECT_TRUE(
        rig.shows(filled(filled(solid(screen, blue), ruled, red), {400, 150, 100, 100}, green)));

    InputLog log(rig.client);
    for (const auto& [x, y, surface] :
         {std::tuple{419, 60, film.get()}, {420, 60, wall.get()}, {480, 200, menu.get()}}) {
        input.move_to(x, y);
        EXPECT_EQ(log.next(InputEvent::Enter).surface, surface) << x;
    }
}

TEST(Fullscreen, GoesToTheOutputThatItNamesAndStaysThere) {
    constexpr Size rear{320, 240};
    Rig rig({.sizes = {screen, rear}});
    Toplevel film(rig.client, fullscreen_film("HEADLESS-2"));
    EXPECT_EQ(film.asked_size, rear);
    film.show(solid(rear, red));
    EXPECT_TRUE(rig.shows(solid(rear, red), 0, "HEADLESS-2"));
    EXPECT_TRUE(rig.shows(solid(screen, black), 0, "HEADLESS-1"));

    xdg_toplevel_unset_fullscreen(film.toplevel());
    film.commit();
    EXPECT_EQ(rig.window("film").text("output"), "HEADLESS-2");

    rig.output_of({"wlr-randr", "--output", "HEADLESS-2", "--off"});
    EXPECT_EQ(rig.window("film").text("output"), "HEADLESS-1");
}

TEST(Fullscreen, CannotLeaveTheOutputThatARuleNames) {
    Rig rig({.config = "[[window]]\napp-id = 'film'\noutput = 'HEADLESS-2'",
             .sizes = {screen, screen}});
    const Toplevel film(rig.client, fullscreen_film("HEADLESS-1"), solid(screen, red));
    Toplevel dialog(rig.client, {.app_id = "dialog", .parent = &film}, solid(screen, green));
    go_fullscreen(dialog, "HEADLESS-1");
    dialog.commit();
    EXPECT_TRUE(rig.shows(solid(screen, black), 0, "HEADLESS-1"));
    EXPECT_TRUE(rig.shows(solid(screen, green), 0, "HEADLESS-2"));
}

TEST(Fullscreen, BarsHideWhatIsBelowButNotPanelsNorWhatShowsThroughTheWindow) {
    Rig rig;
    VirtualInput input(rig.socket(), screen);
    const Image wall(rig.open_wall());
    const LayerSurface panel(
        rig.client,
        {.name_space = "panel", .anchor = ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP, .size = {100, 20}},
        solid({100, 20}, green));
    constexpr Box picture{0, 50, 640, 300};
    Toplevel film(rig.client, fullscreen_film(), solid(picture.size(), smoke));
    const Image barred = glazed(Image(screen, black), wall, picture);
    EXPECT_TRUE(rig.shows(replace(barred, Image(screen, green), {270, 0, 100, 20}), 1));

    InputLog log(rig.client);
    input.move_to(100, 380);
    input.move_to(100, 200);
    EXPECT_EQ(log.next(InputEvent::Enter).surface, film.get())
        << "the wall got the pointer through a bar";

    input.move_to(639, 399);
    xdg_toplevel_unset_fullscreen(film.toplevel());
    rig.client.wait("the answer",
                    [&] { return !film.states.contains(XDG_TOPLEVEL_STATE_FULLSCREEN); });
    film.commit();
    EXPECT_TRUE(within_levels(rig.screenshot(), wall.picture(), 0, Box{0, 350, 640, 50}));
}

} // namespace
} // namespace scrim::test
