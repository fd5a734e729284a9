#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/reference.hpp"

namespace scrim::test {
namespace {

using namespace reference;
using reference::Image;

struct Case {
    const char* chain;
    int levels;
    std::function<Image(Image)> formula;
};

std::vector<Case> colour_cases() {
    return {
        {"brightness(0.4)", 2, [](const Image& i) { return brightness(i, 0.4); }},
        {"brightness(250%)", 2, [](const Image& i) { return brightness(i, 2.5); }},
        {"contrast(0.3)", 2, [](const Image& i) { return contrast(i, 0.3); }},
        {"contrast(200%)", 2, [](const Image& i) { return contrast(i, 2); }},
        {"grayscale()", 2, [](const Image& i) { return grayscale(i, 1); }},
        {"grayscale(35%)", 2, [](const Image& i) { return grayscale(i, 0.35); }},
        {"hue-rotate(90deg)", 2, [](const Image& i) { return hue_rotate(i, 90); }},
        {"hue-rotate(-0.4turn)", 2, [](const Image& i) { return hue_rotate(i, -144); }},
        {"invert()", 2, [](const Image& i) { return invert(i, 1); }},
        {"invert(0.3)", 2, [](const Image& i) { return invert(i, 0.3); }},
        {"opacity(0.45)", 2, [](const Image& i) { return opacity(i, 0.45); }},
        {"saturate(0.2)", 2, [](const Image& i) { return saturate(i, 0.2); }},
        {"saturate(300%)", 2, [](const Image& i) { return saturate(i, 3); }},
        {"sepia(60%)", 2, [](const Image& i) { return sepia(i, 0.6); }},
        {"sepia(300%)", 2, [](const Image& i) { return sepia(i, 1); }},
        // The clamp between the two loses the highlights.
        {"brightness(2) brightness(0.5)", 3,
         [](const Image& i) { return brightness(brightness(i, 2), 0.5); }},
        {"sepia() saturate(2) hue-rotate(200deg)", 3,
         [](const Image& i) { return hue_rotate(saturate(sepia(i, 1), 2), 200); }},
        {"invert() opacity(0.5) contrast(1.5)", 3,
         [](const Image& i) { return contrast(opacity(invert(i, 1), 0.5), 1.5); }},
    };
}

class Css : public testing::Test {
protected:
    Picture seen_on_wall(const Picture& picture, std::string_view chain) {
        screen.scene.windows.clear();
        screen.add(wall);
        screen.add(picture, 40, 40).content = screen.effect(chain);
        return screen.frame();
    }

    Picture wall = test_card({200, 160});
    // In FP16, as on a board.
    Screen screen{wall.size(),
                  {.baseline = options_from_environment().baseline, .precise_colour = false}};
};

TEST_F(Css, ColourFunctionsMatchTheSpecificationOnOpaqueAndTranslucentPixels) {
    for (const Picture& picture : {noise({120, 80}, 1), translucent_noise({120, 80}, 2)}) {
        for (const Case& one : colour_cases()) {
            EXPECT_TRUE(within_levels(
                seen_on_wall(picture, one.chain),
                over(Image(wall), one.formula(Image(picture)), 40, 40).picture(), one.levels))
                << one.chain;
        }
    }
}

TEST_F(Css, DropShadowMatchesTheSpecification) {
    const Picture picture = alpha_ramp(test_card({120, 80}));
    const Image padded = crop(Image(picture), Box::of(picture.size()).grown(60));
    const auto expected = [&](int x, int y, double sigma, Colour colour) {
        return over(Image(wall), drop_shadow(padded, x, y, sigma, colour), -20, -20).picture();
    };
    EXPECT_TRUE(
        at_least_db(seen_on_wall(picture, "drop-shadow(6px 9px)"), expected(6, 9, 0, {}), 50));
    EXPECT_TRUE(at_least_db(seen_on_wall(picture, "drop-shadow(red -7px 3px 2px)"),
                            expected(-7, 3, 2, {1, 0, 0}), 48));
    EXPECT_TRUE(at_least_db(seen_on_wall(picture, "drop-shadow(5px 11px 10px #00f8)"),
                            expected(5, 11, 10, {0, 0, 1, 0x88 / 255.0F}), 48));
}

TEST_F(Css, AChainLongerThanOneShaderStillHolds) {
    std::string chain;
    Image expected(wall);
    for (int i = 0; i < 15; ++i) {
        chain += "invert(0.98) dim(0.01) ";
        expected = dim(invert(expected, 0.98), 0.01);
    }
    screen.add(wall).content = screen.effect(chain);
    EXPECT_TRUE(within_levels(screen.frame(), expected.picture(), 3));
}

} // namespace
} // namespace scrim::test
