#include "tests/e2e/rig.hpp"

namespace scrim::test {
namespace {

constexpr Box pane{170, 90, 300, 200};

TEST(Effects, WithNoEffectAClientsPixelsArriveUnchanged) {
    Rig rig;
    EXPECT_TRUE(rig.shows(solid(screen, black)));
    rig.open("wall", noise(screen, 1));
    EXPECT_TRUE(rig.shows(noise(screen, 1)));
}

TEST(Effects, SepiaAndDimAreWithinTwoLevelsOfTheFormula) {
    Rig rig;
    const Image wall(rig.open_wall());
    for (const char* target : {"output:*", "app:wall"}) {
        SCOPED_TRACE(target);
        rig.set(target, "content", "sepia(1)");
        EXPECT_TRUE(rig.shows(sepia(wall, 1), 2));
        rig.set(target, "content", "sepia(40%)");
        EXPECT_TRUE(rig.shows(sepia(wall, 0.4), 2));
        rig.set(target, "content", "dim(0.4)");
        EXPECT_TRUE(rig.shows(brightness(wall, 0.6), 2));
        rig.ctl({"clear", target});
        EXPECT_TRUE(rig.shows(wall, 0));
    }
}

TEST(Effects, BlurIsAtLeast48DbFromAnExactGaussian) {
    Rig rig;
    const Image wall(rig.open_wall());
    for (const int sigma : {2, 5, 16, 40}) {
        SCOPED_TRACE(sigma);
        rig.set("output:*", "content", "blur(" + std::to_string(sigma) + "px)");
        EXPECT_TRUE(rig.resembles(gaussian(wall, sigma), 48));
    }
}

TEST(Effects, BlurLeavesNoDarkRimAtTheOutputsEdge) {
    Rig rig;
    const Picture pale = solid(screen, {0.9, 0.8, 0.7});
    rig.open("wall", pale);
    for (const char* chain :
         {"blur(2px)", "blur(5px)", "blur(16px)", "blur(40px)", "blur(128px)"}) {
        rig.set("output:*", "content", chain);
        EXPECT_TRUE(rig.shows(pale, 2)) << chain;
    }
}

TEST(Effects, BloomIsAtLeast40DbFromItsFormula) {
    Rig rig;
    const Image wall(rig.open_wall());
    rig.set("output:*", "content", "bloom()");
    EXPECT_TRUE(rig.resembles(bloom(wall, {}), 40));
    rig.set("output:*", "content", "bloom(threshold=0.5, knee=0.2, intensity=0.6, sigma=6px)");
    EXPECT_TRUE(rig.resembles(bloom(wall, {0.5, 0.2, 0.6, 6}), 40));
}

TEST(Effects, TwoBloomWindowsWithOverlappingHalosLookLikeOneFullScreenBloom) {
    Rig rig({.config = "[[output]]\nbackground = '#102030'"});
    const Picture gauge = filled(solid({120, 120}, {0.1, 0.1, 0.2}), {6, 20, 108, 80}, {0.8, 1, 1});
    rig.open("gauge-left", 190, 120, gauge);
    rig.open("gauge-right", 320, 150, gauge);
    const Image expected = bloom(Image(rig.screenshot()), {});

    rig.set("app:gauge-*", "content", "bloom()");
    EXPECT_TRUE(rig.resembles(expected, 40));
    // Here both halos fall, and light blended twice would show.
    EXPECT_TRUE(rig.resembles(expected, 40, Box{290, 120, 50, 150}));
}

TEST(Effects, AnOutputChainKeepsToItsRegionsAndFiltersAnOverlapOnce) {
    Rig rig;
    const Image wall(rig.open_wall());
    const Command regions{"--region", "40,30,200,150", "--region", "180,120,300,200"};
    const auto cut = [&](const Image& filtered) {
        return replace(replace(wall, filtered, {40, 30, 200, 150}), filtered, {180, 120, 300, 200});
    };
    rig.set("output:HEADLESS-1", "content", "dim(0.5)", regions);
    EXPECT_TRUE(rig.shows(cut(dim(wall, 0.5)), 2));
    rig.set("output:HEADLESS-1", "content", "blur(8px)", regions);
    EXPECT_TRUE(rig.resembles(cut(gaussian(wall, 8)), 48));
    EXPECT_TRUE(within_levels(rig.grim(), wall.picture(), 0, Box{240, 0, 400, 120}));
}

TEST(Effects, ABackdropIsTheBlurredSceneCutToTheWindow) {
    Rig rig;
    const Image wall(rig.open_wall());
    rig.open("panel", pane.x, pane.y, solid(pane.size(), smoke));
    rig.set("app:panel", "backdrop", "blur(16px)");
    EXPECT_TRUE(rig.resembles(glazed(wall, gaussian(wall, 16), pane), 48, pane));
    EXPECT_TRUE(within_levels(rig.grim(), wall.picture(), 0, Box{0, 0, pane.x, screen.height}));
}

TEST(Effects, ASurroundFiltersAllThatIsUnderTheWindowAndNothingAbove) {
    Rig rig;
    const Image wall(rig.open_wall());
    const Picture face = noise(pane.size(), 2);
    const Picture badge = noise({60, 40}, 3);
    const Toplevel& dialog = rig.open("dialog", pane.x, pane.y, face);
    rig.open("badge", 20, 20, badge);
    rig.set("app:dialog", "surround", "blur(16px) brightness(0.6)");

    const Picture behind = brightness(gaussian(wall, 16), 0.6).picture();
    const Picture expected = pasted(pasted(behind, face, pane.x, pane.y), badge, 20, 20);
    EXPECT_TRUE(rig.resembles(Image(expected), 48));
    EXPECT_TRUE(within_levels(rig.grim(), expected, 0, pane));

    rig.close(dialog);
    EXPECT_TRUE(rig.shows(pasted(wall.picture(), badge, 20, 20)));
}

TEST(Effects, ABlurredWindowFadesOutPastItsEdge) {
    Rig rig;
    const Image wall(rig.open_wall());
    const Picture face = test_card(pane.size(), 4);
    rig.open("card", pane.x, pane.y, face);
    rig.set("app:card", "content", "blur(8px)");
    const Image alone = over(Image(screen), Image(face), pane.x, pane.y);
    EXPECT_TRUE(rig.resembles(over(wall, gaussian(alone, 8, Edge::Transparent)), 48));
}

TEST(Effects, SlotsCombineAndStack) {
    Rig rig;
    const Image wall(rig.open_wall());
    const Box upper = pane.moved(110, 70);
    rig.open("lower", pane.x, pane.y, solid(pane.size(), smoke));
    rig.open("upper", upper.x, upper.y, solid(upper.size(), smoke));
    rig.set("app:wall", "content", "sepia(0.5)");
    rig.set("app:lower", "backdrop", "blur(6px)");
    rig.set("app:upper", "surround", "dim(0.3)");
    rig.set("app:upper", "backdrop", "blur(12px)");
    rig.set("output:*", "content", "brightness(0.9)");

    const Image first = sepia(wall, 0.5);
    const Image second = dim(glazed(first, gaussian(first, 6), pane), 0.3);
    EXPECT_TRUE(rig.resembles(brightness(glazed(second, gaussian(second, 12), upper), 0.9), 46));
}

TEST(Effects, ThereIsNoGlassUnderAClientsOwnShadow) {
    Rig rig({.config = "[[window]]\napp-id = 'panel'\nx = 170\ny = 90\nbackdrop = 'invert(1)'"});
    const Image wall(rig.open_wall());
    const Toplevel panel(rig.client, {.app_id = "panel", .geometry = Box{20, 20, 300, 200}},
                         solid(pane.grown(20).size(), clear));
    EXPECT_TRUE(rig.shows(replace(wall, invert(wall, 1), pane), 1));
}

TEST(Effects, ACachedBackdropFollowsANewWallpaperEvenWhileItIsCovered) {
    Rig rig;
    Toplevel& wall = rig.open("wall", test_card(screen, 1));
    rig.open("panel", pane.x, pane.y, solid(pane.size(), smoke));
    rig.set("app:panel", "backdrop", "blur(16px)");
    const auto frosted = [](unsigned seed) {
        const Image card(test_card(screen, seed));
        return glazed(card, gaussian(card, 16), pane);
    };
    EXPECT_TRUE(rig.resembles(frosted(1), 48));
    wall.show(test_card(screen, 2));
    EXPECT_TRUE(rig.resembles(frosted(2), 48));
    {
        const Toplevel cover(rig.client, {.app_id = "cover", .format = WL_SHM_FORMAT_XRGB8888},
                             solid(screen, red));
        EXPECT_TRUE(rig.shows(solid(screen, red)));
        wall.show(test_card(screen, 3));
        EXPECT_TRUE(rig.shows(solid(screen, red)));
    }
    rig.client.roundtrip();
    EXPECT_TRUE(rig.resembles(frosted(3), 48));
}

TEST(Effects, ScreenshotsShowAFilterOnceOrOnRequestNotAtAll) {
    Rig rig;
    const Image wall(rig.open_wall());
    rig.set("output:*", "content", "dim(0.5)");
    rig.set("app:wall", "content", "invert(1)");
    for (int round = 0; round < 3; ++round) {
        EXPECT_TRUE(rig.shows(dim(invert(wall, 1), 0.5), 2));
        EXPECT_TRUE(within_levels(rig.screenshot("", true), wall.picture(), 0));
    }
}

TEST(Effects, OpacityAndVisibilityCarryAWindowsEffectsWithThem) {
    Rig rig;
    const Image wall(rig.open_wall());
    const Picture face = noise(pane.size(), 5);
    rig.open("dialog", pane.x, pane.y, face);
    rig.configure("app:dialog", {"opacity=0.5"});
    EXPECT_TRUE(rig.shows(over(wall, opacity(Image(face), 0.5), pane.x, pane.y), 2));

    rig.set("app:dialog", "surround", "dim(0.8)");
    rig.set("app:dialog", "backdrop", "blur(8px)");
    const Picture half_dimmed = dim(wall, 0.4).picture();
    EXPECT_TRUE(within_levels(rig.grim(), half_dimmed, 2, Box{0, 0, pane.x, screen.height}));

    rig.configure("app:dialog", {"opacity=0"});
    EXPECT_TRUE(rig.shows(wall, 0));
    rig.configure("app:dialog", {"opacity=1", "visible=false"});
    EXPECT_TRUE(rig.shows(wall, 0));
    rig.configure("app:dialog", {"visible=true"});
    EXPECT_TRUE(rig.shows(over(dim(wall, 0.8), Image(face), pane.x, pane.y), 2));
}

/// `inside` within the rounded pane and `outside` beyond it, by each pixel's covered area.
Image rounded(Image outside, const Image& inside, double radius) {
    constexpr int steps = 8;
    for (int y = pane.y; y < pane.bottom(); ++y) {
        for (int x = pane.x; x < pane.right(); ++x) {
            double covered = 0;
            for (int i = 0; i < steps * steps; ++i) {
                const int row = i / steps;
                const double u = x + (i % steps + 0.5) / steps;
                const double v = y + (row + 0.5) / steps;
                const double du = u - std::clamp(u, pane.x + radius, pane.right() - radius);
                const double dv = v - std::clamp(v, pane.y + radius, pane.bottom() - radius);
                covered += du * du + dv * dv <= radius * radius ? 1.0 / (steps * steps) : 0;
            }
            outside.at(x, y) = outside.at(x, y) * (1 - covered) + inside.at(x, y) * covered;
        }
    }
    return outside;
}

TEST(Effects, ACornerRadiusIsAntiAliasedAndShapesTheBackdropToo) {
    Rig rig;
    Toplevel& panel = rig.open("panel", pane.x, pane.y, solid(pane.size(), white));
    rig.configure("app:panel", {"corner-radius=40"});
    // A hard edge would be out by 128 levels.
    const Image expected = rounded(Image(screen, black), Image(screen, white), 40);
    EXPECT_TRUE(rig.shows(expected, 32));

    panel.show(solid(pane.size(), clear));
    rig.set("app:panel", "backdrop", "invert(1)");
    EXPECT_TRUE(rig.shows(expected, 32));
}

TEST(Effects, AProtectedWindowStaysBitExact) {
    Rig rig({.config = "[[window]]\napp-id = 'tell-tale'\nprotected = true"});
    const Picture wall = rig.open_wall();
    const Box place{200, 100, 90, 60};
    const Picture sign = noise(place.size(), 6);
    rig.open("tell-tale", place.x, place.y, sign);
    rig.open("gauge", place.right() + 2, place.y, solid({80, 80}, white));
    rig.open("dialog", 420, 280, solid({100, 80}, blue));
    const Picture plain = rig.grim();

    for (const Command& effect : {Command{"output:*", "content", "blur(8px) invert(1)"},
                                  Command{"app:dialog", "surround", "blur(16px) dim(0.5)"},
                                  Command{"app:gauge", "content", "bloom(intensity=3)"},
                                  Command{"app:*", "content", "sepia(1)"}}) {
        SCOPED_TRACE(effect[2]);
        rig.ctl(joined({"set"}, effect));
        for (const Picture& seen : {rig.grim(), rig.screenshot()}) {
            EXPECT_TRUE(within_levels(seen, pasted(wall, sign, place.x, place.y), 0, place));
            EXPECT_GT(max_difference(seen, plain, place.grown(10)), 20);
        }
    }
}

} // namespace
} // namespace scrim::test
