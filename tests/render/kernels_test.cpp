#include "reference/kernels.hpp"
#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/reference.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <numeric>

namespace scrim::test {
namespace {

using reference::Edge;
using reference::Image;
using reference::Rows;

Rows product(const std::vector<double>& column, const std::vector<double>& row) {
    Rows rows;
    for (const double factor : column) {
        rows.emplace_back();
        for (const double value : row) {
            rows.back().push_back(factor * value);
        }
    }
    return rows;
}

class Convolve : public testing::Test {
protected:
    Convolve() { screen.add(card); }

    Picture seen(const std::string& chain) {
        screen.scene.content = screen.effect(chain);
        return screen.frame();
    }

    static std::string chain_for(const Rows& rows, double divisor, double bias) {
        std::vector<std::string> lines;
        for (const std::vector<double>& row : rows) {
            lines.push_back(fmt::format("{}", fmt::join(row, " ")));
        }
        return fmt::format("convolve({}, divisor={}, bias={})", fmt::join(lines, " / "), divisor,
                           bias);
    }

    testing::AssertionResult matches(const Rows& rows, double divisor, double bias, int levels) {
        return within_levels(seen(chain_for(rows, divisor, bias)),
                             convolve(Image(card), rows, divisor, bias).picture(), levels);
    }

    Picture card = test_card({160, 120});
    Screen screen{card.size()};
};

TEST_F(Convolve, LaysTheKernelOnThePictureAsWritten) {
    EXPECT_TRUE(matches({{0, 0, 0}, {0, 0, 1}, {0, 0, 0}}, 1, 0, 0));
    EXPECT_TRUE(matches({{-2, -1, 0}, {-1, 1, 1}, {0, 1, 2}}, 1, 0, 1));
    EXPECT_TRUE(matches({{-1, 0, 1}}, 2, 0.5, 1));
    EXPECT_EQ(screen.cost().passes, 1);
}

TEST_F(Convolve, DividesByTheSumOrElseByOne) {
    EXPECT_EQ(seen("convolve(1 2 1)"), seen("convolve(1 2 1, divisor=4)"));
    EXPECT_EQ(seen("convolve(-1 2 -1)"), seen("convolve(-1 2 -1, divisor=1)"));
    EXPECT_EQ(seen("convolve(0 0 0)"), solid(card.size(), {}));
}

TEST_F(Convolve, RunsASeparableKernelAsTwoPasses) {
    const std::vector<double> binomial{1, 8, 28, 56, 70, 56, 28, 8, 1};
    EXPECT_TRUE(matches(product(binomial, binomial), 65536, 0, 2));
    EXPECT_EQ(screen.cost().passes, 2);
    EXPECT_TRUE(matches(product({1, 4, 6, 4, 1}, {-1, -2, 0, 2, 1}), 48, 0.5, 2));
    EXPECT_EQ(screen.cost().passes, 2);
}

TEST_F(Convolve, SplitsAKernelTooBigForTheVaryings) {
    EXPECT_TRUE(matches({{-1, -1, -1}, {-1, 9, -1}, {-1, -1, -1}}, 1, 0, 2));
    Rows big(9, std::vector<double>(9));
    for (int i = 0; i < 81; ++i) {
        big[i / 9][i % 9] = i * 37 % 11 - 3;
    }
    EXPECT_TRUE(matches(big, 160, 0, 2));
    const std::vector<double> alternating{1, -2, 3, -4, 20, -4, 3, -2, 1};
    EXPECT_TRUE(matches(product(alternating, alternating), 900, 0.1, 2));
}

TEST_F(Convolve, SpreadsATranslucentWindowsAlphaToo) {
    const Picture window = alpha_ramp(test_card({80, 60}));
    const Rows disc{
        {0, 1, 1, 1, 0}, {1, 1, 1, 1, 1}, {1, 1, 2, 1, 1}, {1, 1, 1, 1, 1}, {0, 1, 1, 1, 0}};
    screen.add(window, 30, 30).content = screen.effect(chain_for(disc, 22, 0));
    const Image spread =
        correlate(crop(Image(window), {-2, -2, 84, 64}), disc, 22, Edge::Transparent);
    EXPECT_TRUE(within_levels(screen.frame(), over(Image(card), spread, 28, 28).picture(), 2));
}

TEST_F(Convolve, SobelLaplacianAndSharpenAreTheirKernels) {
    EXPECT_TRUE(within_levels(seen("sobel()"), sobel(Image(card)).picture(), 1));
    EXPECT_TRUE(within_levels(seen("laplacian()"), laplacian(Image(card)).picture(), 1));
    EXPECT_TRUE(within_levels(seen("sharpen()"), sharpen(Image(card), 1).picture(), 1));
}

TEST(Fxaa, BringsAJaggedEdgeNearerToItsTrueCoverageAndLeavesAStraightOne) {
    Image jagged({96, 96}, {});
    Image covered = jagged;
    for (int y = 0; y < 96; ++y) {
        for (int x = 0; x < 96; ++x) {
            const double share = std::clamp(0.3 * x + 30.2 - y, 0.0, 1.0);
            covered.at(x, y) = {share, share, share, 1};
            jagged.at(x, y) = {std::round(share), std::round(share), std::round(share), 1};
        }
    }
    EXPECT_GT(psnr(through_output(jagged.picture(), "fxaa()"), covered.picture()),
              psnr(jagged.picture(), covered.picture()) + 3);
    const Picture straight = filled(solid({64, 64}, {}), {0, 0, 32, 64}, {1, 1, 1});
    EXPECT_TRUE(within_levels(through_output(straight, "fxaa()"), straight, 1));
}

TEST(Kernels, TheNaiveModeClampsAnOvershootBeforeTheNextFilter) {
    constexpr Size size{96, 64};
    Screen screen(size);
    screen.add(test_card(size));
    screen.scene.content = screen.effect("sharpen(1)");
    const Picture expected = sepia(reference::Image(screen.frame()), 0.7).picture();
    screen.scene.content = screen.effect("sharpen(1) sepia(0.7)");
    EXPECT_TRUE(within_levels(screen.frame(), expected, 1));
    EXPECT_TRUE(within_levels(screen.naive_frame(), expected, 1));
}

} // namespace
} // namespace scrim::test
