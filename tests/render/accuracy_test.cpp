#include "filters/compose/scene_graph.hpp"
#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/reference.hpp"

#include <fmt/format.h>

namespace scrim::test {
namespace {

namespace maths = reference;

constexpr Size card_size{640, 360};

TEST(Colour, SepiaAndDimAreWithinTwoLevelsOfTheFormulaEvenInFp16) {
    const Picture picture = noise({128, 128}, 1);
    for (const bool precise : {true, false}) {
        gl::DeviceOptions options = options_from_environment();
        options.precise_colour = precise;
        EXPECT_TRUE(within_levels(through_output(picture, "sepia()", options),
                                  maths::sepia(maths::Image(picture), 1).picture(), 2));
        EXPECT_TRUE(within_levels(through_output(picture, "dim(0.4)", options),
                                  maths::dim(maths::Image(picture), 0.4).picture(), 2));
    }
}

class BlurAt : public testing::TestWithParam<double> {};

TEST_P(BlurAt, IsAtLeast48DecibelsFromAnExactGaussianWithNoDarkRim) {
    const Picture card = test_card(card_size);
    const Picture exact = maths::gaussian(maths::Image(card), GetParam()).picture();
    const Picture seen = through_output(card, fmt::format("blur({})", GetParam()));
    EXPECT_TRUE(at_least_db(seen, exact, 48));
    for (const Box& rim : (Region(Box::of(card_size)) - Box::of(card_size).grown(-1)).boxes()) {
        EXPECT_TRUE(within_levels(seen, exact, 6, rim));
    }
    RecordProperty("dB", fmt::format("{:.1f}", psnr(seen, exact)));
}

// The second half lie on either side of a change of grid.
INSTANTIATE_TEST_SUITE_P(Sigma, BlurAt,
                         testing::Values(0.3, 1, 2, 5, 16, 40, 128, 3.49, 3.5, 6.99, 7, 13.99, 14,
                                         28, 56));

TEST(Blur, OfGlassOverGlassOverAnEnlargedWallIsAtLeast48DecibelsFromExact) {
    const Picture small = test_card({card_size.width * 2 / 3, card_size.height * 2 / 3});
    const Picture pane = translucent(test_card({360, 200}, 2), 0.4);
    Screen screen(card_size);
    Layer& wall = screen.add(small).layers.front();
    wall.bounds = Box::of(card_size);
    wall.opaque = wall.bounds;
    maths::Image exact(screen.frame());
    for (const Box& box : {Box{51, 43, 360, 200}, Box{203, 117, 360, 200}}) {
        screen.add(pane, box.x, box.y).backdrop = screen.effect("blur(16px) saturate(1.3)");
        exact = replace(exact, saturate(gaussian(exact, 16), 1.3), box);
        exact = over(exact, maths::Image(pane), box.x, box.y);
        EXPECT_TRUE(at_least_db(screen.frame(), exact.picture(), 48, box));
    }
}

struct Enlargement {
    Size size;         ///< Of a layer of 192x96 texels.
    std::size_t reads; ///< For a cell of 8x8 pixels.
    int levels;
};

class BlurOfAnEnlargedLayer : public testing::TestWithParam<Enlargement> {};

TEST_P(BlurOfAnEnlargedLayer, IsThatOfItsPixelsEvenForAChequer) {
    const auto [size, reads, levels] = GetParam();
    Screen screen(size);
    Layer& wall = screen.add(solid({192, 96}, {0, 0, 0})).layers.front();
    wall.bounds = Box::of(size);
    wall.opaque = wall.bounds;
    for (const int side : {1, 2, 3}) {
        Picture chequer = solid(wall.size, {0, 0, 0});
        for (int y = 0; y < chequer.height; ++y) {
            for (int x = 0; x < chequer.width; ++x) {
                std::fill_n(&chequer.rgba[4 * (y * chequer.width + x)], 3,
                            (x / side + y / side) % 2 * 255);
            }
        }
        screen.paint(wall, chequer);
        screen.scene.content = {};
        const Picture at_full_size = through_output(screen.frame(), "blur(16px)");
        screen.scene.content = screen.effect("blur(16px)");
        EXPECT_TRUE(within_levels(screen.frame(), at_full_size, levels)) << side;
    }
    if (screen.device().plan_options().footprints) {
        const Pass& reduction = screen.renderer().last_plan().passes.front();
        EXPECT_EQ(reduction.draws.front().paint->samples(), reads);
    }
}

INSTANTIATE_TEST_SUITE_P(Sizes, BlurOfAnEnlargedLayer,
                         testing::Values(Enlargement{{256, 128}, 64, 1},
                                         Enlargement{{288, 96}, 64, 1},
                                         Enlargement{{288, 144}, 32, 3},
                                         Enlargement{{384, 192}, 32, 1},
                                         Enlargement{{552, 272}, 32, 1}));

TEST(Blur, TakesInNothingFromAWindowPastTheOutputsEdge) {
    const Picture grey = solid({181, 169}, {0.3F, 0.3F, 0.3F});
    for (const char* chain : {"blur(9)", "blur(16)", "blur(40)", "bloom(sigma=12)"}) {
        Screen screen(grey.size());
        screen.add(pasted(solid({200, 200}, {1, 1, 1}), grey, 5, 5), -5, -5);
        screen.scene.content = screen.effect(chain);
        EXPECT_TRUE(within_levels(screen.frame(), grey, 1)) << chain;
    }
}

TEST(Blur, LeavesAFlatColourAsItIs) {
    const Picture flat = solid({200, 120}, {0.2F, 0.5F, 0.9F});
    for (const char* chain : {"blur(1)", "blur(5)", "blur(16)", "blur(128)"}) {
        EXPECT_TRUE(within_levels(through_output(flat, chain), flat, 1)) << chain;
    }
}

TEST(Blur, OfAWindowSpillsPastItsEdgeAndTakesInNothingFromBehind) {
    const Picture wall = test_card({320, 240});
    const Picture window = test_card({120, 90}, 3);
    Screen screen(wall.size());
    screen.add(wall);
    screen.add(window, -20, 60).content = screen.effect("blur(6)");

    const maths::Image padded = maths::crop(maths::Image(window), Box::of(window.size()).grown(40));
    const maths::Image blurred = maths::gaussian(padded, 6, maths::Edge::Transparent);
    EXPECT_TRUE(at_least_db(screen.frame(),
                            maths::over(maths::Image(wall), blurred, -60, 20).picture(), 48));
}

TEST(Blur, SigmaIsInLogicalPixels) {
    const Picture card = test_card({320, 240});
    Screen screen(card.size());
    screen.scene.scale = 1.5;
    screen.add(card);
    screen.scene.content = screen.effect("blur(8)");
    EXPECT_TRUE(at_least_db(screen.frame(), maths::gaussian(maths::Image(card), 12).picture(), 48));
}

TEST(Bloom, IsAtLeast40DecibelsFromItsFormula) {
    const Picture card = test_card(card_size);
    for (const maths::Bloom& bloom :
         {maths::Bloom{}, maths::Bloom{0.8, 0.05, 1.2, 2}, maths::Bloom{0.5, 0.2, 0.7, 3},
          maths::Bloom{0.6, 0, 2, 6}, maths::Bloom{0.7, 0.1, 1, 30}}) {
        const std::string chain = fmt::format("bloom({}, {}, {}, {})", bloom.threshold, bloom.knee,
                                              bloom.intensity, bloom.sigma);
        EXPECT_TRUE(at_least_db(through_output(card, chain),
                                maths::bloom(maths::Image(card), bloom).picture(), 40))
            << chain;
    }
}

class TwoGlowingWindows : public testing::Test {
protected:
    TwoGlowingWindows() {
        screen.add(solid({400, 240}, {0.1F, 0.1F, 0.2F}));
        screen.add(solid({90, 90}, {1, 0.9F, 0.6F}), 100, 70).content =
            screen.effect("bloom(intensity=0.8)");
        screen.add(solid({90, 90}, {0.6F, 0.9F, 1}), 210, 80).content =
            screen.effect("bloom(intensity=0.8)");
    }

    Picture full_screen_bloom() {
        for (SceneWindow& window : screen.scene.windows) {
            window.content.clear();
        }
        return maths::bloom(maths::Image(screen.frame()), {.intensity = 0.8}).picture();
    }

    Screen screen{{400, 240}};
    Box overlap{190, 80, 20, 80};
};

TEST_F(TwoGlowingWindows, LookLikeOneFullScreenBloom) {
    const Picture seen = screen.frame();
    const Picture expected = full_screen_bloom();
    EXPECT_TRUE(at_least_db(seen, expected, 40));
    EXPECT_TRUE(within_levels(seen, expected, 4, overlap));
}

TEST_F(TwoGlowingWindows, AreLitTwiceWithoutTheStencilTest) {
    // The same rectangles, each blended on its own.
    Planner planner;
    Plan plan =
        planner.plan(planner.update(graph_of(screen.scene, screen.device().plan_options())));
    std::vector<Draw>& draws = plan.passes.back().draws;
    const Draw glow = draws.back();
    ASSERT_EQ(glow.overlapping.size(), 2U);
    draws.pop_back();
    for (const Box& halo : glow.overlapping) {
        draws.push_back({glow.paint, glow.area & halo});
    }
    gl::Framebuffer target(screen.scene.size);
    gl::Executor(screen.device()).run(plan, &target);

    EXPECT_LT(psnr(target.picture(), full_screen_bloom()), 40);
}

TEST(Slots, ABackdropIsTheFilteredPictureCutToTheWindow) {
    const Picture wall = test_card({400, 300});
    const Picture glass = solid({150, 100}, {0.2F, 0.2F, 0.2F, 0.25F});
    Screen screen(wall.size());
    screen.add(wall);
    screen.add(glass, 90, 70).backdrop = screen.effect("blur(10) sepia(0.5)");

    const maths::Image under(wall);
    const Box box{90, 70, 150, 100};
    const Picture expected =
        maths::over(maths::replace(under, maths::sepia(maths::gaussian(under, 10), 0.5), box),
                    maths::Image(glass), 90, 70)
            .picture();
    const Picture seen = screen.frame();
    EXPECT_TRUE(at_least_db(seen, expected, 48, box));
    EXPECT_EQ(filled(seen, box, {}), filled(wall, box, {}));
}

TEST(Slots, ASurroundFiltersAllUnderItsWindowAndFollowsItsOpacity) {
    const Picture wall = test_card({320, 240});
    const Picture dialog = solid({80, 60}, {1, 1, 1});
    Screen screen(wall.size());
    screen.add(wall);
    screen.add(dialog, 100, 90).surround = screen.effect("blur(8) dim(0.4)");
    const maths::Image under(wall);
    const maths::Image filtered = maths::dim(maths::gaussian(under, 8), 0.4);

    for (const float opacity : {1.0F, 0.5F, 0.0F}) {
        screen.scene.windows.back().opacity = opacity;
        const maths::Image expected =
            maths::over(maths::mix(under, filtered, opacity),
                        maths::opacity(maths::Image(dialog), opacity), 100, 90);
        EXPECT_TRUE(at_least_db(screen.frame(), expected.picture(), 48)) << opacity;
    }
}

TEST(Slots, OverlappingRegionsOfAnOutputAreFilteredOnce) {
    const Picture wall = test_card({320, 240});
    const std::vector<Box> regions{{20, 20, 120, 100}, {100, 80, 120, 100}};
    Screen screen(wall.size());
    screen.add(wall);
    screen.scene.content = screen.effect("dim(0.5)", regions);

    maths::Image expected(wall);
    for (const Box& region : regions) {
        expected = maths::replace(expected, maths::dim(maths::Image(wall), 0.5), region);
    }
    EXPECT_TRUE(within_levels(screen.frame(), expected.picture(), 1));
}

TEST(Slots, AWindowIsFilteredAndFadedWithItsSubsurfacesAsOne) {
    const Picture wall = test_card({200, 150});
    const Picture main = translucent_noise({100, 80}, 1);
    const Picture sub = translucent_noise({60, 60}, 2);
    Screen screen(wall.size());
    screen.add(wall);
    SceneWindow& window = screen.add(main, 20, 20);
    window.layers.push_back(screen.layer_of(sub, 90, 60));
    window.content = screen.effect("sepia()");
    window.opacity = 0.6F;

    const maths::Image whole =
        maths::over(maths::over(maths::Image(wall.size()), maths::Image(main), 20, 20),
                    maths::Image(sub), 90, 60);
    EXPECT_TRUE(within_levels(
        screen.frame(),
        maths::over(maths::Image(wall), maths::opacity(maths::sepia(whole, 1), 0.6)).picture(), 2));
}

TEST(Slots, ChainsThatCannotInterpolateCrossFade) {
    const Picture wall = test_card({200, 150});
    Screen screen(wall.size());
    screen.add(wall);
    screen.scene.content = {{screen.catalogue.parse("sepia()"), 0.3F},
                            {screen.catalogue.parse("blur(4)"), 0.7F}};
    const maths::Image under(wall);
    EXPECT_TRUE(at_least_db(
        screen.frame(),
        maths::mix(maths::sepia(under, 1), maths::gaussian(under, 4), 0.7).picture(), 46));
}

TEST(Corners, AreAntiAliasedByCoverageAndShapeTheBackdropToo) {
    constexpr int radius = 20;
    Screen screen({100, 100});
    screen.add(solid({100, 100}, {1, 0, 0}));
    SceneWindow& window = screen.add(solid({60, 60}, {0, 0, 0, 0}), 20, 20);
    window.corner_radius = radius;
    window.backdrop = screen.effect("invert()");
    const Picture seen = screen.frame();

    for (int y = 20; y < 40; ++y) {
        for (int x = 20; x < 40; ++x) {
            int inside = 0;
            for (int down = 0; down < 16; ++down) {
                for (int across = 0; across < 16; ++across) {
                    inside += std::hypot(x + (across + 0.5) / 16 - 40, y + (down + 0.5) / 16 - 40) <
                                      radius
                                  ? 1
                                  : 0;
                }
            }
            ASSERT_NEAR(seen.at(x, y)[1], inside * 255 / 256.0, 16) << x << "," << y;
            ASSERT_NEAR(seen.at(99 - x, 99 - y)[1], seen.at(x, y)[1], 1);
        }
    }
}

TEST(Protection, KeepsAWindowBitExactUnderEveryKindOfEffect) {
    const Picture camera = noise({90, 70}, 5);
    const Box box{60, 50, 90, 70};
    Screen screen({320, 240});
    screen.add(test_card({320, 240}));
    SceneWindow& guarded = screen.add(camera, box.x, box.y);
    guarded.is_protected = true;
    guarded.content = screen.effect("sepia()");
    screen.add(solid({60, 60}, {1, 1, 1}), 155, 50).content = screen.effect("bloom(intensity=3)");
    screen.add(solid({60, 60}, {0, 0, 0, 0}), 40, 90).backdrop = screen.effect("blur(5)");
    screen.add(solid({40, 40}, {1, 1, 1}), 250, 180).surround = screen.effect("blur(9) dim(0.5)");
    screen.scene.content = screen.effect("blur(2) invert()");

    const Picture seen = screen.frame();
    EXPECT_EQ(pasted(seen, camera, box.x, box.y), seen);
}

TEST(Protection, ChangesNothingWhereThereIsNoEffect) {
    Screen screen({200, 150});
    screen.add(test_card({200, 150}));
    screen.add(translucent_noise({90, 70}, 1), 30, 30);
    screen.add(translucent_noise({90, 70}, 2), 60, 50);
    screen.add(noise({40, 40}, 3), 20, 20);
    const Picture ordinary = screen.frame();
    screen.scene.windows[1].is_protected = true;
    EXPECT_EQ(screen.frame(), ordinary);
}

} // namespace
} // namespace scrim::test
