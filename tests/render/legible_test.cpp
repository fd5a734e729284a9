#include "reference/contrast.hpp"
#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/legibility.hpp"
#include "tests/support/pictures.hpp"

#include <fmt/format.h>

namespace scrim::test {
namespace {

void expect_legible(const Picture& colours, std::string_view chain) {
    const Filter filter = Catalogue().parse(chain).front();
    const double ratio = filter.number("ratio");
    const Legibility found =
        legibility_of(colours, through_output(colours, chain), filter.colour("text"));
    EXPECT_GE(found.least_ratio, ratio - 1e-6) << chain;
    EXPECT_LE(found.most_ratio_of_changed, 1.04 * ratio) << chain;
    EXPECT_LE(found.most_ratio_before_change, 1.03 * ratio) << chain;
    EXPECT_LE(found.most_degrees_of_hue, 6) << chain;
    fmt::print("{:.3f} to {:.3f}, {:.1f} degrees  {}\n", found.least_ratio,
               found.most_ratio_of_changed, found.most_degrees_of_hue, chain);
}

TEST(Legible, GivesEveryColourTheRatioAndLittleMoreForLightAndDarkText) {
    for (int blue = 0; blue < 256; blue += 64) {
        const Picture colours = colours_with_blue(blue, blue + 63);
        expect_legible(colours, "legible()");
        expect_legible(colours, "legible(text=black)");
    }
}

TEST(Legible, ServesAnyTextColourAndRatio) {
    const Picture colours = colours_with_blue(0, 255, 17);
    for (const char* chain : {"legible(7, gold)", "legible(12, text=#111)", "legible(3, gray)",
                              "legible(1.2, red)", "legible(21)", "legible(21, black)"}) {
        expect_legible(colours, chain);
    }
}

TEST(Legible, HoldsOnGlassAndTakesNoPass) {
    const Box pane{30, 20, 140, 100};
    Screen screen({200, 140});
    const Layer wall = screen.add(test_card(screen.scene.size)).layers.front();
    SceneWindow& glass = screen.add(solid(pane.size(), {0, 0, 0, 0}), pane.x, pane.y);
    const auto drawn = [&](std::string_view chain) {
        glass.backdrop = screen.effect(chain);
        screen.renderer().damage(wall.id, wall.bounds);
        return reference::crop(reference::Image(screen.frame()), pane).picture();
    };
    const Picture frosted = drawn("blur(6px)");
    const std::int64_t passes = screen.cost().passes;
    const Picture seen = drawn("blur(6px) legible(7)");
    EXPECT_EQ(screen.cost().passes, passes);
    EXPECT_GE(legibility_of(frosted, seen, {1, 1, 1}).least_ratio, 7);
    EXPECT_TRUE(within_levels(
        seen, reference::legible(reference::Image(frosted), 7, {1, 1, 1}).picture(), 3));
}

} // namespace
} // namespace scrim::test
