#include "tests/locked/lamp.hpp"
#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"

#include <random>

namespace scrim::test {
namespace {

constexpr Size panel_size{200, 120};
constexpr Colour night_blue{0.1, 0.1, 0.2};

SceneWindow& add_locked(Screen& screen, const Picture& picture, int x, int y) {
    SceneWindow& window = screen.add(picture, x, y);
    window.is_protected = window.locked = true;
    return window;
}

void call_output_effect(Screen& screen, const char* chain) {
    screen.scene.configured_content.emplace();
    screen.scene.content = screen.effect(chain);
}

TEST(Distinct, ACallersFilterStopsNearALampButNotAllOverItsWindow) {
    const Picture overlay = pasted(solid(panel_size, {0, 0, 0, 0}), lamp_picture(), 20, 20);
    Screen screen(panel_size);
    screen.add(solid(panel_size, night_blue));
    add_locked(screen, overlay, 0, 0);
    const Box shape = lamp_shape.moved(20, 20);
    const Picture plain = filled(solid(panel_size, night_blue), shape, lamp_amber);
    EXPECT_TRUE(within_levels(screen.frame(), plain, 0));

    call_output_effect(screen, all_amber);
    const Picture seen = screen.frame();
    EXPECT_TRUE(within_levels(seen, plain, 0, shape.grown(24)));
    EXPECT_TRUE(within_levels(seen, solid(panel_size, lamp_amber), 1, Box{96, 0, 104, 120}));
}

TEST(Distinct, AnEvenlyTranslucentLampKeepsARimAndAnOpaqueOneNeedsNone) {
    Screen screen(panel_size);
    screen.add(solid(panel_size, night_blue));
    add_locked(screen, translucent(solid({20, 20}, lamp_amber), 0.6), 30, 30);
    add_locked(screen, solid({20, 20}, {1, 0, 0}), 130, 30).layers[0].opaque = {};
    const Picture plain = screen.frame();
    call_output_effect(screen, all_amber);
    const Picture seen = screen.frame();
    EXPECT_TRUE(within_levels(seen, plain, 1, Box{26, 26, 28, 28}));
    EXPECT_TRUE(within_levels(seen,
                              filled(solid(panel_size, lamp_amber), {130, 30, 20, 20}, {1, 0, 0}),
                              1, Box{100, 0, 100, 120}));
}

TEST(Distinct, ALampOverItsOwnColourGetsAKeylineAndNoGroundComesNearIt) {
    Screen screen(panel_size);
    const Layer wall = screen.add(solid(panel_size, lamp_amber)).layers[0];
    add_locked(screen, lamp_picture(), 20, 20);
    const Box shape = lamp_shape.moved(20, 20);
    const Picture outlined = filled(solid(panel_size, lamp_amber), shape.grown(3), {0, 0, 0});
    EXPECT_TRUE(within_levels(screen.frame(), filled(outlined, shape, lamp_amber), 0));
    for (unsigned seed = 0; seed < 20; ++seed) {
        screen.paint(wall, noise(panel_size, seed));
        EXPECT_TRUE(is_readable(screen.frame(), 20, 20));
    }
}

TEST(Distinct, ChangesComeOutAsTheNaiveModeDrawsThem) {
    std::mt19937 random(1);
    const auto below = [&](int count) { return static_cast<int>(random() % count); };
    Screen screen(panel_size);
    const Layer wall = screen.add(test_card(panel_size)).layers[0];
    const Layer lamp = add_locked(screen, solid({90, 70}, {0, 0, 0, 0}), 20, 20).layers[0];
    add_locked(screen, lamp_picture(), 60, 40).backdrop_alpha = 0.5;
    for (int step = 0; step < 40; ++step) {
        const std::array chains{all_amber, "dim(0.5)", "blur(4)", "none"};
        const std::array patches{lamp_picture(), solid({32, 32}, {0, 0, 0, 0}),
                                 translucent_noise({8, 8}, step), solid({32, 32}, lamp_amber)};
        if (step % 8 == 0) {
            call_output_effect(screen, chains.at(step / 8 % chains.size()));
        } else if (below(4) == 0) {
            Screen::move(screen.scene.windows[1 + below(2)], below(31) - 15, below(31) - 15);
        } else {
            const Picture& patch = patches.at(below(4));
            const bool on_wall = is_opaque(patch) && below(2) == 0;
            screen.paint(on_wall ? wall : lamp, patch, below(58), below(38));
        }
        ASSERT_TRUE(within_levels(screen.frame(), screen.naive_frame(), 1)) << "step " << step;
    }
}

} // namespace
} // namespace scrim::test
