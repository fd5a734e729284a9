#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"

namespace scrim::test {
namespace {

constexpr Size full_hd{1920, 1080};
constexpr Colour glass{0.6F, 0.6F, 0.6F, 0.25F};

class FrostedPanel : public testing::Test {
protected:
    FrostedPanel() {
        screen.add(test_card({800, 600}));
        screen.add(solid({400, 300}, glass), 200, 150).backdrop = screen.effect("blur(16)");
        screen.frame();
    }
    SceneWindow& wall() { return screen.scene.windows.front(); }
    SceneWindow& panel() { return screen.scene.windows[1]; }

    Screen screen{{800, 600}};
};

TEST_F(FrostedPanel, CostsNothingWhileIdle) {
    EXPECT_TRUE(screen.renderer().update(screen.scene).empty());
    EXPECT_FALSE(screen.renderer().planner().is_moving());
}

TEST_F(FrostedPanel, RunsNoBlurForASmallUpdateOfItsOwn) {
    screen.paint(panel().layers[0], solid({64, 64}, {1, 0, 0, 0.5F}), 100, 100);
    screen.frame();
    EXPECT_EQ(screen.cost().passes, 1);
    EXPECT_EQ(screen.cost().pixels_shaded, 64 * 64);
}

TEST_F(FrostedPanel, CountsTheTilesThatASmallUpdateLoadsAndStores) {
    // On the output this is 10,10 to 18,14, which lies in two tiles.
    screen.paint(wall().layers[0], solid({8, 4}, {1, 1, 1}), 10, 10);
    screen.frame();
    EXPECT_EQ(screen.cost().bytes_moved, 2 * 8 * 4 * 4);
    EXPECT_EQ(screen.cost().tile_bytes_moved, 8 * 4 * 4 + 2 * 2 * 16 * 16 * 4);

    screen.scene.windows.pop_back();
    screen.renderer().damage(wall().id, everywhere);
    screen.frame();
    EXPECT_EQ(screen.cost().tile_bytes_moved, screen.cost().bytes_moved);
}

TEST_F(FrostedPanel, RenewsOnlyWhatDamageUnderItReaches) {
    screen.paint(wall().layers[0], solid({8, 8}, {1, 1, 1}), 400, 300);
    screen.frame();
    EXPECT_LT(screen.renderer().last_plan().passes.front().region.pixels(), 64);
    EXPECT_LT(screen.cost().pixels_shaded, 2 * 170 * 170);
}

TEST_F(FrostedPanel, IgnoresDamageBeyondItsReach) {
    screen.paint(wall().layers[0], solid({8, 8}, {1, 1, 1}), 10, 10);
    screen.frame();
    EXPECT_EQ(screen.cost().pixels_shaded, 64);
}

TEST_F(FrostedPanel, KeepsItsCacheWhenItMoves) {
    Screen::move(panel(), 9, 0);
    screen.frame();
    const Plan& plan = screen.renderer().last_plan();
    EXPECT_LT(screen.cost().pixels_shaded - cost_of(plan, plan.passes.back()).pixels_shaded, 2000)
        << explain(plan);
}

TEST_F(FrostedPanel, IsNotDrawnUnderAFullScreenWindowAndIsRightAfterwards) {
    screen.add(noise({800, 600}, 1));
    screen.frame();
    screen.paint(wall().layers[0], test_card({800, 600}, 7));
    screen.frame();
    EXPECT_EQ(screen.cost().passes, 0);
    EXPECT_EQ(screen.renderer().texture_bytes(), 0);
    screen.scene.windows.pop_back();
    EXPECT_TRUE(within_levels(screen.frame(), screen.naive_frame(), 1));
}

TEST_F(FrostedPanel, MakesNoFullSizeCopyOfOneOpaqueWindow) {
    EXPECT_LT(screen.renderer().texture_bytes(), 800 * 600 * 4 / 6);
}

TEST_F(FrostedPanel, FreesItsTexturesWithItsEffect) {
    ASSERT_GT(screen.renderer().texture_bytes(), 0);
    panel().backdrop.clear();
    screen.frame();
    EXPECT_EQ(screen.renderer().texture_bytes(), 0);
}

TEST_F(FrostedPanel, IsBypassedAndReportedOnceWhenTexturesRunOut) {
    screen.reports.emplace();
    screen.renderer().set_texture_limit(1000);
    panel().backdrop = screen.effect("blur(3)");
    const Picture seen = screen.frame();
    screen.paint(wall().layers[0], test_card({800, 600}));
    EXPECT_EQ(screen.frame(), seen);
    ASSERT_EQ(screen.reports->size(), 1U);
    EXPECT_NE(screen.reports->front().find("texture-memory"), std::string::npos);

    panel().backdrop.clear();
    EXPECT_EQ(screen.naive_frame(), seen);
}

TEST_F(FrostedPanel, ShowsAStaleBackdropOnlyUntilItMayRenewIt) {
    screen.scene.reuse_stale = true;
    screen.paint(wall().layers[0], test_card({800, 600}, 7));
    screen.frame();
    EXPECT_EQ(screen.cost().passes, 1);
    EXPECT_TRUE(screen.renderer().planner().is_moving());

    screen.scene.reuse_stale = false;
    EXPECT_TRUE(within_levels(screen.frame(), screen.naive_frame(), 1));
    EXPECT_FALSE(screen.renderer().planner().is_moving());
}

TEST_F(FrostedPanel, CostsLessOnACoarserGridAndLeavesAProtectedWindowAlone) {
    const Picture camera = noise({90, 70}, 5);
    screen.add(camera, 300, 200).is_protected = true;
    const auto blur_pixels = [&](int coarseness) {
        screen.scene.coarseness = coarseness;
        screen.paint(wall().layers[0], test_card({800, 600}, coarseness));
        const Picture seen = screen.frame();
        EXPECT_EQ(pasted(seen, camera, 300, 200), seen);
        const Plan& plan = screen.renderer().last_plan();
        return screen.cost().pixels_shaded - cost_of(plan, plan.passes.back()).pixels_shaded;
    };
    const auto full = blur_pixels(0);
    EXPECT_LT(blur_pixels(1), full);
    EXPECT_LT(blur_pixels(2), full);
}

TEST(Excess, AnEffectOfHundredsOfPassesIsBypassedBeforeItIsDrawn) {
    const Picture card = test_card({1280, 720});
    Screen screen(card.size());
    screen.reports.emplace();
    screen.add(card);
    std::string chain;
    for (int i = 0; i < 32; ++i) {
        chain += "blur(3.9) ";
    }
    screen.scene.content = screen.effect(chain);
    EXPECT_EQ(screen.frame(), card);
    ASSERT_EQ(screen.reports->size(), 1U);
    EXPECT_NE(screen.reports->front().find("48 screens"), std::string::npos);
}

TEST(Fusion, FivePerPixelFiltersCostOnePass) {
    Screen screen({320, 240});
    screen.add(test_card({320, 240}));
    screen.scene.content =
        screen.effect("sepia(0.5) brightness(1.2) dim(0.1) contrast(1.1) invert(0.2)");
    screen.frame();
    EXPECT_EQ(screen.cost().passes, 1);
    EXPECT_EQ(screen.cost().pixels_shaded, 320 * 240);
    EXPECT_EQ(screen.renderer().texture_bytes(), 0);
}

TEST(Fusion, OnlyWhereWindowsBlendDoesAnOutputChainNeedMore) {
    Screen screen({320, 240});
    screen.add(test_card({320, 240}));
    screen.add(solid({40, 40}, glass), 50, 50);
    screen.scene.content = screen.effect("sepia()");
    screen.frame();
    EXPECT_EQ(screen.cost().passes, screen.device().capabilities().framebuffer_fetch ? 1 : 2);
    EXPECT_LE(screen.cost().pixels_shaded, 320 * 240 + 2 * 40 * 40);
}

/// Bytes moved for a new frame of the bottom window, with the effect and without.
double traffic_ratio(Screen& screen, Effect& slot, std::string_view chain) {
    const auto bytes = [&] {
        screen.frame();
        screen.renderer().damage(screen.scene.windows.front().id, everywhere);
        screen.frame();
        return static_cast<double>(screen.cost().bytes_moved);
    };
    const double plain = bytes();
    slot = screen.effect(chain);
    return bytes() / plain;
}

/// A GPU with few uniforms, or only FP16, reduces a picture in two passes where others take one.
class Traffic : public testing::Test {
protected:
    Traffic() { screen.add(solid(full_hd, {1, 0, 0})); }

    template <typename Figure>
    Figure on_this_gpu(Figure with_footprints, Figure without) {
        return screen.device().plan_options().footprints ? with_footprints : without;
    }

    Screen screen{full_hd};
};

TEST_F(Traffic, OfGlassOverVideo) {
    SceneWindow& panel = screen.add(solid({800, 600}, glass), 560, 240);
    EXPECT_LE(traffic_ratio(screen, panel.backdrop, "blur(16px)"), on_this_gpu(1.05, 1.09));
    EXPECT_EQ(screen.cost().passes, on_this_gpu(4, 5));
}

TEST_F(Traffic, OfAModalBlurOverVideo) {
    SceneWindow& dialog = screen.add(solid({800, 600}, {1, 1, 1}), 560, 240);
    EXPECT_LE(traffic_ratio(screen, dialog.surround, "blur(16px) brightness(0.6)"),
              on_this_gpu(1.1, 1.2));
    EXPECT_EQ(screen.cost().passes, on_this_gpu(4, 5));
}

TEST_F(Traffic, OfFullScreenBloom) {
    EXPECT_LE(traffic_ratio(screen, screen.scene.content, "bloom()"), on_this_gpu(1.55, 1.7));
    EXPECT_LT(screen.cost().pixels_shaded, 1920 * 1080 * 5 / 4);
    EXPECT_EQ(screen.cost().passes, on_this_gpu(4, 5));
}

TEST_F(Traffic, OfGlassOverGlassHasNoFullSizeCopyButAlongEdges) {
    screen.add(solid({1100, 400}, glass), 410, 340).backdrop = screen.effect("blur(16px)");
    SceneWindow& upper = screen.add(solid({800, 600}, glass), 560, 240);
    EXPECT_LE(traffic_ratio(screen, upper.backdrop, "blur(16px)"), on_this_gpu(1.06, 1.25));
}

/// Three panels over a wall that is shown enlarged, as a client's is on an output with a scale.
class SeparatePanels : public testing::Test {
protected:
    SeparatePanels() {
        Layer& wall = screen.add(test_card({400, 300})).layers.front();
        wall.bounds = Box::of(screen.scene.size);
        wall.opaque = wall.bounds;
        for (const auto& [x, y] : {std::pair{10, 10}, {400, 20}, {390, 320}}) {
            screen.add(alpha_ramp(test_card({180, 120})), x, y).backdrop =
                screen.effect("blur(16px)");
        }
        panel(2).backdrop = screen.effect("blur(16px) sepia(0.5)");
    }

    SceneWindow& panel(int number) { return screen.scene.windows.at(number); }
    std::int64_t blurs_for_new_wall() {
        screen.renderer().damage(panel(0).id, everywhere);
        EXPECT_TRUE(within_levels(screen.frame(), screen.naive_frame(), 1));
        const Plan& plan = screen.renderer().last_plan();
        return std::ranges::count_if(plan.passes, [&](const Pass& pass) {
            return plan.textures[pass.target].label.ends_with("blur down");
        });
    }

    Screen screen{{600, 450}};
};

TEST_F(SeparatePanels, ShareOneBlur) {
    EXPECT_EQ(blurs_for_new_wall(), 1);
    EXPECT_EQ(screen.cost().passes, screen.device().plan_options().footprints ? 4 : 6);
}

TEST_F(SeparatePanels, HaveTheirOwnOnceOneSeesAnotherOrWhatItCasts) {
    blurs_for_new_wall();
    Screen::move(panel(3), 0, -160);
    EXPECT_EQ(blurs_for_new_wall(), 2);
    panel(1).content = screen.effect("drop-shadow(200px 0 red)");
    EXPECT_EQ(blurs_for_new_wall(), 3);
}

TEST_F(SeparatePanels, KeepTheirGlassWhenTheFirstGoes) {
    blurs_for_new_wall();
    screen.scene.windows.erase(screen.scene.windows.begin() + 1);
    EXPECT_EQ(blurs_for_new_wall(), 1);
}

} // namespace
} // namespace scrim::test
