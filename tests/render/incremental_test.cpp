#include "reference/image.hpp"
#include "tests/render/shuffler.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"

#include <fmt/format.h>

namespace scrim::test {
namespace {

/// What a viewer sees of a buffer that lies over the scene's planes.
Picture over_planes(const Screen& screen, const Picture& buffer) {
    if (screen.scene.planes.empty()) {
        return buffer;
    }
    reference::Image planes(screen.scene.size, {1, 0, 1});
    for (const LayerOnPlane& plane : screen.scene.planes) {
        planes =
            over(planes, reference::Image(screen.texels_of(plane.layer)), plane.box.x, plane.box.y);
    }
    return over(reference::Image(transformed(planes.picture(), screen.transform)),
                reference::Image(buffer))
        .picture();
}

/// A keyline is there or not, so a ground that is a level from its threshold may go either way.
/// Returns `seen` with the naive mode's choice at such pixels.
Picture with_ties_as_in(const Picture& naive, Picture seen, const Screen& screen, int levels) {
    Picture near_lamps = solid(screen.scene.size, clear);
    for (const SceneWindow& window : screen.scene.windows) {
        if (window.locked) {
            const Box near = window.layers[0].bounds.grown(keyline_pixels);
            near_lamps =
                filled(std::move(near_lamps), intersection(near, Box::of(screen.scene.size)), {});
        }
    }
    near_lamps = transformed(near_lamps, screen.transform);
    const auto is_a_tie = [&](const std::uint8_t* ground) {
        // Over dark ground, the navy lamp is judged by luma.
        const double over_navy =
            0.2126 * ground[0] + 0.7152 * ground[1] + 0.0722 * (ground[2] - 255 * lamp_navy.b);
        const int largest = std::max({ground[0], ground[1], ground[2]});
        if (std::abs(largest - 128) < levels ||
            (largest < 128 + levels && std::abs(over_navy - (promised_gap - 0.5)) < levels)) {
            return true;
        }
        return std::ranges::any_of(lamp_colours, [&](const Colour& colour) {
            return std::abs(levels_from(colour, ground) - promised_gap) < levels;
        });
    };
    for (std::size_t at = 0; at < seen.rgba.size(); at += 4) {
        if (near_lamps.rgba[at + 3] != 0 &&
            (is_a_tie(&seen.rgba[at]) || is_a_tie(&naive.rgba[at]))) {
            std::copy_n(&naive.rgba[at], 4, &seen.rgba[at]);
        }
    }
    return seen;
}

/// Where the display blends, a level of alpha adds to a level of colour. Returns `seen` with the
/// naive mode's colour where that is all that differs.
Picture with_blends_as_in(const Picture& naive, Picture seen, const Picture& naive_buffer,
                          const Picture& buffer) {
    for (std::size_t at = 0; at < seen.rgba.size(); ++at) {
        const bool is_blended = std::min(buffer.rgba[at | 3U], naive_buffer.rgba[at | 3U]) < 255;
        if (is_blended && std::abs(seen.rgba[at] - naive.rgba[at]) <= 2) {
            seen.rgba[at] = naive.rgba[at];
        }
    }
    return seen;
}

testing::AssertionResult agrees_with_the_naive_mode(Screen& screen) {
    // Dither can turn one level into one of the display's steps.
    constexpr int step_of_five_bits = 9;
    const int levels = screen.scene.dither_to ? step_of_five_bits : 1;
    const Picture buffer = screen.frame();
    const Picture naive_buffer = screen.naive_frame();
    const Picture naive = over_planes(screen, naive_buffer);
    const Picture seen =
        screen.scene.planes.empty()
            ? buffer
            : with_blends_as_in(naive, over_planes(screen, buffer), naive_buffer, buffer);
    return within_levels(with_ties_as_in(naive, seen, screen, levels), naive, levels);
}

class RandomRun : public testing::TestWithParam<unsigned> {};

TEST_P(RandomRun, StaysWithinOneLevelOfTheNaivePicture) {
    gl::DeviceOptions options = options_from_environment();
    options.mesh_warps = GetParam() / 8 % 2 == 1;
    Screen screen({}, options);
    Shuffler shuffler(screen, GetParam());
    std::string history;
    for (int step = 0; step < 80; ++step) {
        history += shuffler.step() + "\n";
        ASSERT_TRUE(agrees_with_the_naive_mode(screen))
            << history << explain(screen.renderer().last_plan());
    }
}

/// SCRIM_SEEDS asks for a longer hunt.
unsigned seed_count() {
    const char* count = std::getenv("SCRIM_SEEDS");
    return count != nullptr ? std::strtoul(count, nullptr, 10) : 16;
}

INSTANTIATE_TEST_SUITE_P(Seed, RandomRun, testing::Range(0U, seed_count()));
INSTANTIATE_TEST_SUITE_P(LaterFilters, RandomRun,
                         testing::Range(first_seed_for_later_filters,
                                        first_seed_for_later_filters + seed_count() / 4));
INSTANTIATE_TEST_SUITE_P(Dashboards, RandomRun,
                         testing::Range(first_seed_for_dashboards,
                                        first_seed_for_dashboards + seed_count() / 2));
// Here a mix of YUV lies on a tie, which a partial redraw must round as a full one does.
INSTANTIATE_TEST_SUITE_P(YuvTie, RandomRun, testing::Values(first_seed_for_dashboards + 14));

} // namespace
} // namespace scrim::test
