#include "tests/locked/lamp.hpp"
#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/reference.hpp"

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

/// The least gap between the middle of `shape` and the pixels that touch it.
int gap_around(const Picture& seen, const Box& shape) {
    const std::uint8_t* middle = seen.at(shape.x + shape.width / 2, shape.y + shape.height / 2);
    const Colour colour{middle[0] / 255.0F, middle[1] / 255.0F, middle[2] / 255.0F};
    int gap = 255;
    for (int y = shape.y - 1; y <= shape.bottom(); ++y) {
        for (int x = shape.x - 1; x <= shape.right(); ++x) {
            if (!shape.contains(Box{x, y, 1, 1})) {
                gap = std::min(gap, levels_from(colour, seen.at(x, y)));
            }
        }
    }
    return gap;
}

TEST(Keyline, EveryEffectRunsBehindALampThatIsDistinctAsItIs) {
    Screen screen(panel_size);
    screen.add(filled(test_card(panel_size), {0, 0, 80, 80}, {0.2, 0.5, 0.9}));
    for (const char* chain : {"sepia(0.4) brightness(0.3)", "brightness(0)", "twist(20deg)"}) {
        screen.scene.windows.resize(1);
        screen.scene.content = screen.effect(chain);
        const Picture expected = filled(screen.frame(), lamp_shape.moved(20, 20), lamp_amber);
        add_locked(screen, pasted(solid(panel_size, {0, 0, 0, 0}), lamp_picture(), 20, 20), 0, 0);
        EXPECT_TRUE(within_levels(screen.frame(), expected, 0)) << chain;
    }
}

TEST(Keyline, ANightChainLeavesNoDaylightAroundALamp) {
    const Picture day = noise(panel_size, 1);
    const Picture night =
        reference::brightness(reference::sepia(reference::Image(day), 0.4), 0.3).picture();
    Screen screen(panel_size);
    screen.add(day);
    add_locked(screen, lamp_picture(), 20, 20);
    screen.scene.content = screen.effect("sepia(0.4) brightness(0.3)");
    EXPECT_TRUE(
        within_levels(screen.frame(), filled(night, lamp_shape.moved(20, 20), lamp_amber), 1));
}

TEST(Keyline, ABlurHasNoSharpHoleAroundALamp) {
    Picture stripes = solid(panel_size, night_blue);
    for (int x = 0; x < panel_size.width; x += 10) {
        stripes = filled(std::move(stripes), {x, 0, 5, panel_size.height}, {0.2, 0.5, 0.9});
    }
    const Picture blurred = reference::gaussian(reference::Image(stripes), 5).picture();
    Screen screen(panel_size);
    screen.add(stripes);
    add_locked(screen, lamp_picture(), 60, 40);
    screen.scene.content = screen.effect("blur(5)");
    const Box shape = lamp_shape.moved(60, 40);
    const Picture seen = screen.frame();
    EXPECT_TRUE(within_levels(seen, filled(blurred, shape, lamp_amber), 2, shape.grown(32)));
    EXPECT_TRUE(is_readable(seen, 60, 40));
}

TEST(Keyline, ADarkLampGetsADimGreyOneOnlyOverDarkGround) {
    Screen screen(panel_size);
    screen.add(solid(panel_size, {1, 1, 1}));
    add_locked(screen, lamp_picture(lamp_navy), 20, 20);
    const Box shape = lamp_shape.moved(20, 20);
    EXPECT_TRUE(
        within_levels(screen.frame(), filled(solid(panel_size, {1, 1, 1}), shape, lamp_navy), 0));

    screen.scene.content = screen.effect("brightness(0)");
    for (const Colour& colour : {lamp_navy, Colour{0, 0, 0}, {0.4, 0, 0}}) {
        screen.paint(screen.scene.windows[1].layers[0], lamp_picture(colour));
        const float grey = 80.0F / 255 + 0.2126F * colour.r + 0.0722F * colour.b;
        const Picture outlined =
            filled(solid(panel_size, {0, 0, 0}), shape.grown(keyline_pixels), {grey, grey, grey});
        EXPECT_TRUE(within_levels(screen.frame(), filled(outlined, shape, colour), 0));
    }
}

TEST(Keyline, NoGroundHidesAShapeOfAnyColourOnAClearOrTintedPlate) {
    Screen screen(panel_size);
    const Layer wall = screen.add(solid(panel_size, {})).layers[0];
    const Layer lamp = add_locked(screen, lamp_picture(), 20, 20).layers[0];
    const Box shape = lamp_shape.moved(20, 20);
    for (const Colour& plate : {Colour{0, 0, 0, 0}, {0, 0.3, 0.3, 0.05}, {0, 0.4, 1, 0.4}}) {
        for (const Colour& colour :
             {lamp_amber, Colour{0, 0, 0}, {0.4, 0, 0}, {0.498, 0.498, 0.498}, {1, 1, 1}}) {
            screen.paint(lamp, filled(solid({32, 32}, plate), lamp_shape, colour));
            for (unsigned seed = 0; seed < 10; ++seed) {
                screen.paint(wall, seed == 0 ? solid(panel_size, colour) : noise(panel_size, seed));
                const Picture seen = screen.frame();
                ASSERT_TRUE(within_levels(seen, solid(panel_size, colour), 0, shape));
                // The plate's blend rounds.
                ASSERT_GE(gap_around(seen, shape), promised_gap - (plate.a > 0 ? 1 : 0))
                    << "plate " << plate.a << ", red " << colour.r << ", seed " << seed;
            }
        }
    }
}

TEST(Keyline, ASoftEdgeGetsNoFringeOverDistinctGround) {
    Screen screen(panel_size);
    screen.add(solid(panel_size, {1, 0.45, 0}));
    const Picture soft =
        filled(solid({32, 32}, {0, 0, 0, 0}), lamp_shape.grown(1), {1, 0.75, 0, 0.6});
    SceneWindow& lamp = screen.add(filled(soft, lamp_shape, lamp_amber), 20, 20);
    const Picture unlocked = screen.frame();
    lamp.is_protected = lamp.locked = true;
    EXPECT_TRUE(within_levels(screen.frame(), unlocked, 0));
}

TEST(Keyline, AnEvenlyTranslucentLampGetsOneAroundItAndAnOpaqueWindowNone) {
    constexpr Box tinted{30, 30, 20, 20};
    for (const float radius : {0.0F, 6.0F}) {
        Screen screen(panel_size);
        screen.add(solid(panel_size, night_blue));
        add_locked(screen, translucent(solid(tinted.size(), lamp_amber), 0.6), tinted.x, tinted.y)
            .corner_radius = radius;
        SceneWindow& camera = add_locked(screen, solid({20, 20}, lamp_amber), 130, 30);
        camera.layers[0].opaque = {};
        camera.corner_radius = radius;
        screen.scene.content = screen.effect(all_amber);
        for (const Picture& seen : {screen.frame(), screen.naive_frame()}) {
            const Picture amber = solid(panel_size, lamp_amber);
            EXPECT_TRUE(within_levels(seen, solid(panel_size, {}), 0, Box{27, 36, 3, 8}));
            EXPECT_TRUE(within_levels(seen, amber, 1, tinted.grown(-2)));
            EXPECT_TRUE(within_levels(seen, amber, 1, Box{53, 0, 147, 120}));
        }
    }
}

TEST(Keyline, ItCoversNoLockedNeighbour) {
    Screen screen(panel_size);
    screen.add(solid(panel_size, lamp_amber));
    add_locked(screen, solid({20, 20}, lamp_amber), 10, 30);
    add_locked(screen, translucent(solid({20, 20}, lamp_amber), 0.6), 30, 30);
    add_locked(screen, solid({20, 20}, lamp_amber), 50, 30);
    const Picture seen = screen.frame();
    EXPECT_TRUE(within_levels(seen, solid(panel_size, lamp_amber), 1, Box{10, 30, 60, 20}));
    EXPECT_TRUE(within_levels(seen, solid(panel_size, {}), 0, Box{30, 27, 20, 3}));
}

TEST(Keyline, ALampOverAPunchedHoleAlwaysHasOne) {
    Screen screen(panel_size);
    screen.add(solid(panel_size, {})).punches_through = true;
    add_locked(screen, lamp_picture(), 20, 20);
    const Box shape = lamp_shape.moved(20, 20);
    const Picture outlined =
        filled(solid(panel_size, {0, 0, 0, 0}), shape.grown(keyline_pixels), {0, 0, 0});
    EXPECT_TRUE(within_levels(screen.frame(), filled(outlined, shape, lamp_amber), 0));
    EXPECT_TRUE(within_levels(screen.naive_frame(), filled(outlined, shape, lamp_amber), 0));
}

TEST(Keyline, WhenTexturesRunShortAnEffectGivesWayFirst) {
    Screen screen(panel_size);
    screen.reports.emplace();
    screen.add(solid(panel_size, lamp_amber));
    add_locked(screen, lamp_picture(), 20, 20);
    screen.frame();
    const std::int64_t for_the_keyline = screen.renderer().texture_bytes();
    screen.scene.content = screen.effect("blur(4)");
    for (int eighths = 8; eighths < 80; ++eighths) {
        screen.renderer().set_texture_limit(for_the_keyline * eighths / 8);
        ASSERT_TRUE(is_readable(screen.frame(), 20, 20)) << eighths;
    }
    EXPECT_FALSE(screen.reports->empty());
}

TEST(Keyline, ALampOverItsOwnColourGetsABlackOneAndNoGroundComesNearIt) {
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

TEST(Keyline, ChangesComeOutAsTheNaiveModeDrawsThem) {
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
            screen.scene.content = screen.effect(chains.at(step / 8 % chains.size()));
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
