#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/reference.hpp"

#include <fmt/format.h>

namespace scrim::test {
namespace {

reference::SigmaRamp ramp_in(const std::string& chain, double scale = 1) {
    const Filter filter = Catalogue().parse(chain).front();
    return {filter.number("from") * scale, filter.number("to") * scale, filter.number("angle"),
            filter.number("start"), filter.number("end")};
}

class SigmaRamps : public testing::TestWithParam<const char*> {};

TEST_P(SigmaRamps, AreWithin40DecibelsOfTheGaussianAtEachPoint) {
    const std::string chain = fmt::format("progressive-blur({})", GetParam());
    const Picture card = test_card({250, 203});
    const Picture exact =
        reference::progressive_blur(reference::Image(card), ramp_in(chain), Box::of(card.size()))
            .picture();
    const Picture seen = through_output(card, chain);
    EXPECT_TRUE(at_least_db(seen, exact, 40));
    fmt::print("{:5.1f} dB  {}\n", psnr(seen, exact), chain);
}

INSTANTIATE_TEST_SUITE_P(ProgressiveBlur, SigmaRamps,
                         testing::Values("", "0 2", "0 5, 90deg", "16 0", "4 10, -90deg", "6 6",
                                         "0 16, 135deg", "1 40, 20deg", "0 12, start=40%, end=70%",
                                         "0 8, start=50%, end=50%"));

TEST(ProgressiveBlur, FollowsAWindowAndSpillsPastIt) {
    const std::string chain = "progressive-blur(0 6)";
    const Picture pane = alpha_ramp(test_card({120, 100}));
    Screen screen({240, 200});
    screen.scene.scale = 1.5;
    screen.add(pane, 57, 31).content = screen.effect(chain);
    const reference::Image alone =
        reference::over(reference::Image(screen.scene.size), reference::Image(pane), 57, 31);
    const reference::Image blurred = reference::progressive_blur(
        alone, ramp_in(chain, 1.5), {57, 31, 120, 100}, reference::Edge::Transparent);
    EXPECT_TRUE(at_least_db(screen.frame(),
                            over(reference::Image(screen.scene.size, {}), blurred).picture(), 45));
}

TEST(ProgressiveBlur, LeavesThePartBeforeItsStartExact) {
    const Picture card = test_card({200, 200});
    EXPECT_TRUE(within_levels(through_output(card, "progressive-blur(start=50%)"), card, 0,
                              Box{0, 0, 200, 100}));
}

TEST(ProgressiveBlur, HasNoStepFromOneRowToTheNext) {
    const Size size{256, 1080};
    const Picture edge = filled(solid(size, {}), {0, 0, 125, size.height}, {1, 1, 1});
    const Picture seen = through_output(edge, "progressive-blur()");
    int largest = 0;
    // Under a sigma of 1, the Gaussian itself changes by more than a level in each row.
    for (int y = size.height / 24; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            largest = std::max(largest, std::abs(seen.at(x, y)[0] - seen.at(x, y - 1)[0]));
        }
    }
    EXPECT_LE(largest, 2);
}

TEST(ProgressiveBlur, AddsAtMostTwiceTheBytesThatABlurAdds) {
    Screen screen({1920, 1080});
    const Layer video = screen.add(solid(screen.scene.size, {})).layers.front();
    for (const auto& [box, ramp] : {std::pair{Box{0, 0, 1920, 240}, "progressive-blur(24px 0)"},
                                    {Box{560, 240, 800, 600}, "progressive-blur()"}}) {
        SceneWindow& glass = screen.add(solid(box.size(), {1, 1, 1, 0.2F}), box.x, box.y);
        const auto bytes = [&](std::string_view chain) {
            glass.backdrop = screen.effect(chain);
            screen.frame();
            screen.renderer().damage(video.id, video.bounds);
            screen.frame();
            return screen.cost().bytes_moved;
        };
        const std::int64_t plain = bytes("none");
        const std::int64_t even = bytes("blur(24px)") - plain;
        const std::int64_t progressive = bytes(ramp) - plain;
        EXPECT_LE(progressive, 2 * even) << explain(screen.renderer().last_plan());
        fmt::print("{:.2f} times, in {} passes\n", 1.0 * progressive / even, screen.cost().passes);
        screen.scene.windows.pop_back();
    }
}

} // namespace
} // namespace scrim::test
