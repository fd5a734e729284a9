#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/reference.hpp"

#include <fmt/format.h>

#include <cmath>

namespace scrim::test {
namespace {

/// The sum of the green channel, and where its weight lies.
std::pair<double, Point> light_in(const Picture& picture) {
    double sum = 0;
    Point moment;
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            const double level = picture.at(x, y)[1];
            sum += level;
            moment = {moment.x + level * (x + 0.5), moment.y + level * (y + 0.5)};
        }
    }
    return {sum, {moment.x / sum, moment.y / sum}};
}

class Method : public testing::TestWithParam<const char*> {};

TEST_P(Method, IsMatchedToSigma) {
    const Picture card = test_card({320, 240});
    Screen screen(card.size());
    screen.add(card);
    for (const double sigma : {1.0, 3.0, 8.0, 16.0, 27.0}) {
        screen.scene.content = screen.effect(fmt::format("blur({}, method={})", sigma, GetParam()));
        const Picture seen = screen.frame();
        const auto match = [&](double tried) {
            return psnr(seen, reference::gaussian(reference::Image(card), tried).picture());
        };
        EXPECT_GE(match(sigma), 40) << sigma;
        EXPECT_GT(match(sigma), std::max(match(sigma * 0.85), match(sigma * 1.15))) << sigma;
    }
}

INSTANTIATE_TEST_SUITE_P(Blur, Method, testing::Values("gaussian", "dual", "kawase", "box"));

class Stability : public testing::TestWithParam<const char*> {};

TEST_P(Stability, ASmallMovingLightNeitherFlickersNorJumps) {
    Screen screen({160, 160});
    screen.add(solid({7, 7}, {1, 1, 1}), 70, 70);
    screen.scene.content = screen.effect(GetParam());
    const bool is_bloom = std::string_view(GetParam()).starts_with("bloom");
    std::vector<double> sums;
    for (int step = 0; step <= 16; ++step) {
        const auto [sum, centre] = light_in(screen.frame());
        // The square itself is not blurred light.
        sums.push_back(sum - (is_bloom ? 49 * 255 : 0));
        EXPECT_NEAR(centre.x, 73.5 + step, is_bloom ? 0.25 : 0.5);
        EXPECT_NEAR(centre.y, 73.5 + step, is_bloom ? 0.25 : 0.5);
        Screen::move(screen.scene.windows[0], 1, 1);
    }
    const auto [least, most] = std::minmax_element(sums.begin(), sums.end());
    EXPECT_LT(*most / *least, 1.05);
    RecordProperty("change", fmt::format("{:.1f}%", 100 * (*most / *least - 1)));
}

INSTANTIATE_TEST_SUITE_P(Sigma8, Stability,
                         testing::Values("blur(8)", "blur(8, gaussian)", "blur(8, dual)",
                                         "blur(8, kawase)", "blur(8, box)", "bloom(sigma=8)"));

TEST(BlurRamp, HasNoVisibleStepWhereTheReductionChanges) {
    Screen screen({320, 240});
    screen.add(test_card({320, 240}));
    const auto at = [&](double sigma) {
        screen.scene.content = screen.effect(fmt::format("blur({})", sigma));
        return screen.frame();
    };
    for (const double sigma : {0.001, 2.6, 4.0, 8.0, 16.0, 32.0}) {
        const Picture before = at(sigma - 0.001);
        const Picture after = at(sigma + 0.001);
        EXPECT_TRUE(at_least_db(after, before, 48)) << sigma;
        EXPECT_TRUE(within_levels(after, before, 5)) << sigma;
    }
}

/// The longest run of one level along the middle row.
int widest_band(const Picture& picture) {
    int widest = 0;
    for (int x = 100, run = 0; x < picture.width - 100; ++x) {
        run = picture.at(x, 16)[1] == picture.at(x - 1, 16)[1] ? run + 1 : 1;
        widest = std::max(widest, run);
    }
    return widest;
}

TEST(Dither, BreaksTheBandsOfAWideBlurAndKeepsItsBrightness) {
    const Picture step =
        filled(solid({400, 32}, {0.1F, 0.1F, 0.1F}), {200, 0, 200, 32}, {0.125F, 0.125F, 0.125F});
    const Picture banded = through_output(step, "blur(100)");
    const Picture dithered = through_output(step, "blur(100, dither=2, precision=high)");
    EXPECT_GT(widest_band(banded), 30);
    EXPECT_LT(widest_band(dithered), 8);
    EXPECT_NEAR(light_in(dithered).first / light_in(banded).first, 1, 0.015);
}

/// The deviation of the green channel's error, in levels. An even offset makes no bands.
double unevenness(const Picture& picture, const reference::Image& exact) {
    double sum = 0;
    double squares = 0;
    for (std::size_t i = 0; i < exact.pixels.size(); ++i) {
        const double error = picture.rgba[4 * i + 1] - 255 * exact.pixels[i].g;
        sum += error;
        squares += error * error;
    }
    const auto count = static_cast<double>(exact.pixels.size());
    return std::sqrt(squares / count - std::pow(sum / count, 2));
}

TEST(Precision, HighLeavesOnlyTheLastRoundingWhereThereAreHalfFloats) {
    // So faint that the grid adds no error of its own.
    const Picture card = contrast(reference::Image(test_card({320, 240})), 0.1).picture();
    const reference::Image exact = reference::gaussian(reference::Image(card), 30);
    const Picture normal = through_output(card, "blur(30)");
    const Picture high = through_output(card, "blur(30, precision=high)");
    if (Screen({1, 1}).device().capabilities().half_float) {
        const double one_rounding = 1 / std::sqrt(12);
        EXPECT_LT(unevenness(high, exact), 1.1 * one_rounding);
        EXPECT_GT(unevenness(normal, exact), 1.1 * one_rounding);
    } else {
        EXPECT_EQ(high, normal);
    }
}

} // namespace
} // namespace scrim::test
