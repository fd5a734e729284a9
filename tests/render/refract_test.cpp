#include "reference/refraction.hpp"
#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"

#include <numbers>

namespace scrim::test {
namespace {

class Refract : public testing::Test {
protected:
    Refract() {
        screen.add(wall);
        screen.add(solid(pane.size(), {0, 0, 0, 0}), pane.x, pane.y);
    }

    Picture through(std::string_view chain, float corner_radius) {
        screen.scene.windows.back().backdrop = screen.effect(chain);
        screen.scene.windows.back().corner_radius = corner_radius;
        return screen.frame();
    }

    static constexpr Box pane{40, 30, 400, 260};
    Picture wall = test_card({480, 320});
    Screen screen{wall.size()};
};

TEST_F(Refract, BendsBySnellsLawAroundTheWindowsCorners) {
    for (const float radius : {0.0F, 10.0F, 60.0F}) {
        const Picture exact =
            reference::refracted(reference::Image(wall),
                                 {pane, radius, 20, 24, 0.2, 0.6, std::numbers::pi / 6})
                .picture();
        const Picture seen = through("refract(20px, 24px, 0.2, 0.6, 30deg)", radius);
        // The corners are cut off outside these.
        const int cut = static_cast<int>(0.3F * radius) + (radius > 0 ? 1 : 0);
        const int side = static_cast<int>(radius);
        for (const Box& part : {pane.grown(-cut), pane.grown(-side, 0), pane.grown(0, -side)}) {
            EXPECT_TRUE(within_levels(seen, exact, 3, part)) << radius;
        }
        EXPECT_LT(psnr(seen, wall, pane), 30);
    }
}

TEST_F(Refract, LeavesTheMiddleAndTheOutsideExact) {
    const Picture seen = through("refract(width=20px)", 20);
    EXPECT_TRUE(within_levels(seen, wall, 0, pane.grown(-20)));
    EXPECT_EQ(filled(seen, pane, {}), filled(wall, pane, {}));
}

TEST_F(Refract, CostsOnlyAlongTheEdge) {
    const auto cost_of_video_under = [&](std::string_view chain) {
        through(chain, 0);
        screen.paint(screen.scene.windows.front().layers.front(), wall);
        screen.frame();
        return screen.cost();
    };
    const Cost frosted = cost_of_video_under("blur(8px)");
    const Cost bent = cost_of_video_under("blur(8px) refract(10px, 12px)");
    // The band as far as it reads is copied, and the band itself may take a draw of its own.
    const std::int64_t band = pane.grown(14).pixels() - pane.grown(-26).pixels();
    EXPECT_LE(bent.passes, frosted.passes + 1);
    EXPECT_LE(bent.pixels_shaded, frosted.pixels_shaded + 3 * band / 2);

    screen.paint(screen.scene.windows.back().layers.front(), solid(pane.size(), {1, 1, 1, 0.1F}));
    screen.frame();
    EXPECT_EQ(screen.cost().passes, 1);
}

} // namespace
} // namespace scrim::test
