#include "tests/input/input_rig.hpp"

namespace scrim::test {
namespace {

constexpr Box film_box{40, 30, 80, 60};
constexpr const char* secure_film = R"toml(
    [[output]]
    name = "HEADLESS-2"
    mirror-of = "HEADLESS-1"
    [[window]]
    app-id = "film"
    x = 40
    y = 30
    secure = true
    fade-out = "60s linear(0.5, 0.5)"
)toml";

TEST(Secure, AWindowIsBlackInEveryCaptureAndBehindGlass) {
    Rig rig({.config = secure_film, .sizes = {small_screen, small_screen}});
    const Picture wall = rig.open_wall(small_screen);
    Toplevel& film = rig.open("film", noise(film_box.size(), 1));
    const Subsurface subtitles(film, 5, 5, solid({10, 10}, white));
    const Picture censored = filled(wall, film_box, black);
    for (const char* output : {"HEADLESS-1", "HEADLESS-2"}) {
        EXPECT_TRUE(rig.shows(censored, 0, output));
        EXPECT_TRUE(within_levels(rig.screenshot(output, true), censored, 0));
    }
    rig.ctl({"screenshot", rig.path("film.png"), "--window", "app:film"});
    EXPECT_TRUE(within_levels(read_png(rig.path("film.png")), solid(film_box.size(), black), 0));

    constexpr Box pane{100, 20, 100, 80};
    rig.set("app:pane", "backdrop", "blur(4px)");
    rig.open("pane", pane.x, pane.y, solid(pane.size(), smoke));
    const Image expected = glazed(Image(censored), gaussian(Image(censored), 4), pane);
    const Picture first = rig.grim("HEADLESS-1");
    EXPECT_TRUE(at_least_db(first, expected.picture(), 40));
    rig.set("output:*", "content", "motion-blur()");
    film.attach(noise(film_box.size(), 2));
    film.commit_and_wait_for_frame();
    EXPECT_TRUE(rig.shows(first, 1, "HEADLESS-1")) << "no trail tells what it showed";
}

TEST(Secure, ItStaysBlackAsItFadesOut) {
    Rig rig({.config = secure_film, .sizes = {small_screen, small_screen}});
    const Picture wall = rig.open_wall(small_screen);
    Toplevel& film = rig.open("film", noise(film_box.size(), 1));
    film.commit_and_wait_for_frame();
    rig.close(film);
    const Image half = mix(Image(wall), Image(filled(wall, film_box, black)), 0.5);
    for (const char* output : {"HEADLESS-1", "HEADLESS-2"}) {
        EXPECT_TRUE(rig.shows(half, 1, output));
    }
}

TEST(Secure, TheDisplayStillShowsIt) {
    Rig desktop({.sizes = {small_screen}});
    Rig nested({.config = secure_film,
                .sizes = {small_screen},
                .backend = "wayland",
                .environment = {{"WAYLAND_DISPLAY", desktop.socket()}}});
    const Picture picture = noise(film_box.size(), 1);
    nested.open("film", picture);
    const Picture dark = solid(small_screen, black);
    EXPECT_TRUE(desktop.comes_to_show(pasted(dark, picture, film_box.x, film_box.y)));
    EXPECT_TRUE(nested.shows(dark));
}

TEST(Secure, ACallCanSetItAndOnlyTheFileCanLiftIt) {
    InputRig stage;
    Rig& rig = stage.rig;
    rig.open("film", solid(small_screen, red));
    rig.configure("app:film", {"secure=true"});
    EXPECT_TRUE(rig.shows(solid(small_screen, black)));
    for (const char* lift : {"secure=false", "secure=unset"}) {
        EXPECT_TRUE(refused(rig.try_ctl({"window", "app:*", lift}), {"only the configuration"}));
    }
    EXPECT_TRUE(rig.shows(solid(small_screen, black)));
    stage.reconfigure("[[window]]\napp-id = 'film'\nsecure = false");
    EXPECT_TRUE(rig.shows(solid(small_screen, red)));
}

} // namespace
} // namespace scrim::test
