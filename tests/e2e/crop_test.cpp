#include "reference/sampling.hpp"
#include "tests/e2e/rig.hpp"
#include "tests/support/input_log.hpp"
#include "tests/support/virtual_input.hpp"

namespace scrim::test {
namespace {

/// `part` of `picture`, and nothing around it, stretched to `size`.
Image stretched_part(const Picture& picture, Box part, Size size) {
    const Image cut = reference::crop(Image(picture), part);
    return reference::rendered(size, [&](Point at) {
        return bilinear(cut, {at.x * part.width / size.width, at.y * part.height / size.height},
                        Edge::Repeat);
    });
}

TEST(Crop, ShowsAndTakesInputInOnlyThatPartHoweverItIsFitted) {
    constexpr Size output{240, 160};
    Rig rig({.config = "[[window]]\napp-id = 'film'\nx = 40\ny = 20\ncrop = [30, 10, 40, 20]",
             .sizes = {output}});
    const Image wall(rig.open_wall(output));
    const Picture frame = noise({120, 80}, 1);
    Toplevel& film = rig.open("film", frame);
    const auto with_film = [&](Box part, Box place) {
        return over(wall, stretched_part(frame, part, place.size()), place.x, place.y);
    };
    constexpr Box part{30, 10, 40, 20};
    EXPECT_TRUE(rig.shows(with_film(part, {40, 20, 40, 20}), 0));
    EXPECT_EQ(rig.window("film").box(), (Box{40, 20, 40, 20}));

    rig.configure("app:film", {"fit=true", "width=120", "height=120"});
    const Image filling = with_film(part, {40, 20, 120, 120});
    EXPECT_TRUE(rig.shows(filling, 2));
    film.set_buffer_transform(Transform::Turn90);
    film.show(reference::transformed(frame, Transform::Turn90));
    EXPECT_TRUE(rig.shows(filling, 2)) << "a turned buffer";

    rig.configure("app:film", {"fit-mode=cover"});
    EXPECT_TRUE(
        rig.shows(replace(wall, with_film(part, {-20, 20, 240, 120}), {40, 20, 120, 120}), 2));

    rig.configure("app:film", {"fit-mode=contain"});
    constexpr Box shown{40, 50, 120, 60};
    const Popup menu(film, {.x = 65, .y = 25}, solid({10, 10}, green));
    EXPECT_TRUE(rig.shows(over(with_film(part, shown), Image({30, 30}, green), 145, 95), 2));

    VirtualInput input(rig.socket(), output);
    InputLog log(rig.client);
    input.move_to(70, 49);
    EXPECT_NE(log.next(InputEvent::Enter).surface, film.get()) << "beside the picture, in its box";
    input.move_to(70, 56);
    const InputEvent entered = log.next(InputEvent::Enter);
    EXPECT_EQ(entered.surface, film.get());
    EXPECT_NEAR(entered.at.x, 40, 0.01);
    EXPECT_NEAR(entered.at.y, 12, 0.01);
}

TEST(Crop, ShapesTheBackdropAndTheCornersAtAnyZoom) {
    constexpr Size output{240, 160};
    Rig rig({.config = "[[window]]\nbackdrop = 'invert(1)'\napp-id = '*pane'\ncorner-radius = 12\n"
                       "[[window]]\napp-id = 'large-pane'\nwidth = 120\nheight = 120\nfit = true\n"
                       "fit-mode = 'contain'\ncrop = [2000, 1, 2, 1]",
             .sizes = {output}});
    const Image wall(rig.open_wall(output));
    const Toplevel& plain = rig.open("pane", 40, 50, solid({120, 60}, smoke));
    const Picture expected = rig.screenshot();
    rig.close(plain);
    rig.open("large-pane", 40, 20, filled(solid({8000, 4}, red), {2000, 1, 2, 1}, smoke));
    EXPECT_TRUE(rig.shows(expected, 1));

    rig.configure("app:large-pane", {"corner-radius=0", "width=4000", "height=2000"});
    EXPECT_TRUE(rig.shows(glazed(wall, invert(wall, 1), {40, 20, 200, 140}), 1));
    rig.configure("app:large-pane", {"crop=9000,0,10,10"});
    EXPECT_TRUE(rig.shows(wall, 0)) << "a crop that misses the window";
}

} // namespace
} // namespace scrim::test
