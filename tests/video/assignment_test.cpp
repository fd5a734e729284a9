#include "tests/video/made_up_display.hpp"

#include <gtest/gtest.h>

#include <random>

namespace scrim::test {
namespace {

using Shows = PlaneUse::Shows;

constexpr Size panel{1920, 1080};

PlaneCandidate film(std::uint64_t layer, Box box, bool under_effects) {
    return {.layer = layer,
            .box = box,
            .texels = rect_of(Box::of(panel)),
            .kind = nv12,
            .encoding = YuvEncoding{YuvMatrix::Bt709},
            .covered_by =
                under_effects ? std::nullopt : std::optional(std::vector<std::uint64_t>{})};
}

PlaneAssignment assigned(std::vector<PlaneCandidate> candidates,
                         const std::vector<DisplayPlane>& planes,
                         const std::function<bool(const PlaneLayout&)>& accepts = accepts_all) {
    return assign_planes(request_for(std::move(candidates), panel), planes, accepts);
}

TEST(PlaneAssignment, AFilmAloneNeedsNoPictureUntilACursorShows) {
    PlaneRequest request = request_for({film(7, Box::of(panel), false)}, panel);
    EXPECT_EQ(assign_planes(request, able_planes(2), accepts_all).layout, (PlaneLayout{{1}}));
    request.has_cursor = true;
    EXPECT_EQ(assign_planes(request, able_planes(2), accepts_all).layout,
              (PlaneLayout{{1}, {2, Shows::PictureAbove}}));
}

TEST(PlaneAssignment, AFilmUnderGlassGoesUnderThePicture) {
    EXPECT_EQ(assigned({film(7, Box::of(panel), true)}, able_planes(2)).layout,
              (PlaneLayout{{1}, {2, Shows::PictureAbove}}));
}

TEST(PlaneAssignment, AVideoPlaneUnderThePrimaryOneIsUsed) {
    std::vector<DisplayPlane> planes = able_planes(2, 2);
    planes[1].kinds = {xrgb, argb};
    EXPECT_EQ(assigned({film(7, Box::of(panel), false)}, planes).layout,
              (PlaneLayout{{1}, {2, Shows::PictureAbove}}));
}

TEST(PlaneAssignment, APrimaryPlaneWithNoYuvIsFilledWithThePicture) {
    std::vector<DisplayPlane> planes = able_planes(3);
    planes[0].kinds = {xrgb, argb};
    EXPECT_EQ(assigned({film(7, {0, 0, 640, 360}, false)}, planes).layout,
              (PlaneLayout{{1, Shows::PictureBelow}, {2}}));
    EXPECT_EQ(assigned({film(7, Box::of(panel), true)}, planes).layout,
              (PlaneLayout{{1, Shows::PictureBelow}, {2}, {3, Shows::PictureAbove}}));
    planes.pop_back();
    EXPECT_EQ(assigned({film(7, Box::of(panel), true)}, planes).refused,
              (Refusals{{7, Refusal::NoPlaneLeft}}));
}

TEST(PlaneAssignment, TheOnePlaneThatScalesIsFoundByAsking) {
    const auto only_five_scales = [](const PlaneLayout& layout) {
        return std::ranges::all_of(layout, [](const PlaneUse& use) {
            return use.shows != Shows::Layer || use.plane == 5;
        });
    };
    EXPECT_EQ(assigned({film(7, {0, 0, 640, 360}, true)}, able_planes(6), only_five_scales).layout,
              (PlaneLayout{{1, Shows::PictureBelow}, {5}, {6, Shows::PictureAbove}}));
}

TEST(PlaneAssignment, TheLargerFilmGetsTheLastPlaneAndVideoComesBeforeAGame) {
    PlaneCandidate game = film(6, Box::of(panel), true);
    game.kind = xrgb;
    game.encoding.reset();
    const PlaneAssignment result = assigned(
        {game, film(7, {0, 0, 1280, 720}, true), film(8, {0, 0, 320, 180}, true)}, able_planes(2));
    EXPECT_EQ(result.layout, (PlaneLayout{{1, Shows::Layer, 1}, {2, Shows::PictureAbove}}));
    EXPECT_EQ(result.refused, (Refusals{{6, Refusal::NoPlaneLeft}, {8, Refusal::NoPlaneLeft}}));
}

TEST(PlaneAssignment, EachRefusalNamesItsCause) {
    const auto refusal = [](const PlaneCandidate& candidate, bool accepts) {
        return assigned({candidate}, able_planes(3), [=](const auto&) { return accepts; })
            .refused.at(7);
    };
    PlaneCandidate candidate = film(7, Box::of(panel), true);
    EXPECT_EQ(refusal(candidate, false), Refusal::ByDisplay);
    candidate.encoding = {YuvMatrix::Bt2020};
    EXPECT_EQ(refusal(candidate, true), Refusal::Encoding);
    candidate.kind.modifier = 1;
    EXPECT_EQ(refusal(candidate, true), Refusal::Format);
}

/// Planes that each lack something, and test commits that fail for reasons that no property tells.
struct FussyDisplay {
    std::vector<DisplayPlane> planes;
    std::size_t most_planes;
    std::uint32_t grudges; ///< A bit for each plane and use.

    explicit FussyDisplay(std::mt19937& dice)
        : planes(able_planes(1 + dice() % 8)), most_planes(1 + dice() % 5), grudges(dice()) {
        grudges &= dice();
        std::swap(planes[0].is_primary, planes[dice() % 4 % planes.size()].is_primary);
        for (DisplayPlane& plane : planes) {
            std::erase_if(plane.kinds, [&](const BufferKind&) { return dice() % 5 == 0; });
            plane.matrices.resize(dice() % 4 == 0 ? 1 : 2);
            plane.blends_premultiplied = dice() % 6 != 0;
        }
    }

    bool accepts(const PlaneLayout& layout) const {
        return layout.size() <= most_planes &&
               std::ranges::none_of(layout, [&](const PlaneUse& use) {
                   return (grudges >> (3 * use.plane + static_cast<unsigned>(use.shows)) & 1U) != 0;
               });
    }
};

void require_possible(const PlaneLayout& layout, const PlaneRequest& request,
                      const FussyDisplay& display) {
    ASSERT_TRUE(display.accepts(layout));
    ASSERT_TRUE(std::ranges::adjacent_find(layout, std::greater_equal(), &PlaneUse::plane) ==
                layout.end());
    bool has_primary = false;
    for (const PlaneUse& use : layout) {
        const DisplayPlane& plane = display.planes.at(use.plane - 1);
        has_primary = has_primary || plane.is_primary;
        if (use.shows == Shows::Layer) {
            const PlaneCandidate& candidate = request.candidates.at(use.candidate);
            ASSERT_TRUE(std::ranges::count(plane.kinds, candidate.kind) == 1);
            ASSERT_TRUE(!candidate.encoding || plane.matrices.size() == 2);
            ASSERT_TRUE(layout.back().shows == Shows::PictureAbove ||
                        (candidate.covered_by && !request.has_cursor));
        } else {
            ASSERT_TRUE(std::ranges::count(plane.kinds,
                                           use.shows == Shows::PictureAbove ? argb : xrgb) == 1);
            ASSERT_TRUE(use.shows == Shows::PictureBelow || plane.blends_premultiplied);
        }
    }
    ASSERT_TRUE(has_primary);
}

TEST(PlaneAssignment, WhateverADisplayRefusesTheLayoutIsOneThatItTakes) {
    int laid_out = 0;
    for (unsigned seed = 0; seed < 1500; ++seed) {
        std::mt19937 dice(seed);
        const FussyDisplay display(dice);
        PlaneRequest request = request_for({}, panel);
        request.has_cursor = dice() % 4 == 0;
        for (std::uint64_t layer = 1, count = dice() % 6; layer <= count; ++layer) {
            const int shrink = 1 + static_cast<int>(dice() % 3);
            PlaneCandidate& added = request.candidates.emplace_back(
                film(layer, {0, 0, panel.width / shrink, panel.height / shrink}, dice() % 2 == 0));
            if (dice() % 3 == 0) {
                added.kind = xrgb;
                added.encoding.reset();
            }
        }
        int tests = 0;
        const PlaneAssignment result =
            assign_planes(request, display.planes, [&](const auto& layout) {
                ++tests;
                return display.accepts(layout);
            });
        SCOPED_TRACE(seed);
        ASSERT_LE(tests, most_test_commits);
        std::vector<std::size_t> shown;
        for (const PlaneUse& use : result.layout) {
            if (use.shows == Shows::Layer) {
                shown.push_back(use.candidate);
                ASSERT_FALSE(result.refused.contains(request.candidates.at(use.candidate).layer));
            }
        }
        ASSERT_TRUE(std::ranges::is_sorted(shown));
        ASSERT_EQ(shown.size() + result.refused.size(), request.candidates.size());
        if (!result.layout.empty()) {
            ++laid_out;
            require_possible(result.layout, request, display);
            ASSERT_FALSE(HasFatalFailure());
        }
    }
    EXPECT_GT(laid_out, 300);
}

} // namespace
} // namespace scrim::test
