#include "compositor/shell/stacking.hpp"

#include <gmock/gmock.h>

#include <random>

namespace scrim {
namespace {

using testing::ElementsAre;

std::vector<std::size_t> bottom_first(const std::vector<StackItem>& items) {
    std::vector<std::size_t> order;
    for (const StackPlace& place : stacking_order(items)) {
        order.push_back(place.item);
    }
    return order;
}

TEST(Stacking, ALockBeatsZWhichBeatsBeingRaised) {
    EXPECT_THAT(bottom_first({{.ruled_z = -5, .locked = true, .raised_at = 1},
                              {.usual_z = 1000, .raised_at = 2},
                              {.raised_at = 4},
                              {.raised_at = 3},
                              {.usual_z = 1000, .ruled_z = -1, .raised_at = 5}}),
                ElementsAre(4, 3, 2, 1, 0));
}

TEST(Stacking, LockedWindowsGoByTheirOwnRuleAndThenTheFirstIsOnTop) {
    EXPECT_THAT(bottom_first({{.locked = true, .raised_at = 1, .locked_at = 1},
                              {.usual_z = 2000, .locked = true, .raised_at = 9, .locked_at = 2},
                              {.parent = 4, .locked = true, .raised_at = 8, .locked_at = 3},
                              {.ruled_z = 1, .locked = true, .locked_at = 4},
                              {.ruled_z = 50}}),
                ElementsAre(4, 2, 1, 0, 3));
}

TEST(Stacking, ADialogRisesWithItsParentAndStaysAboveIt) {
    std::vector<StackItem> items{{.raised_at = 1}, {.parent = 0, .raised_at = 2}, {.raised_at = 3}};
    EXPECT_THAT(bottom_first(items), ElementsAre(0, 1, 2));
    items[0].raised_at = 4;
    EXPECT_THAT(bottom_first(items), ElementsAre(2, 0, 1));
}

TEST(Stacking, ADialogHasItsParentsZUnlessARuleGivesItOne) {
    const std::vector<StackItem> items{
        {.ruled_z = 7}, {.parent = 0}, {.parent = 0, .ruled_z = 3}, {.parent = 2}};
    std::vector<int> z(items.size());
    for (const StackPlace& place : stacking_order(items)) {
        z[place.item] = place.z;
    }
    EXPECT_THAT(z, ElementsAre(7, 7, 3, 3));
}

TEST(Stacking, ALoopOfParentsEnds) {
    EXPECT_THAT(bottom_first({{.parent = 1}, {.parent = 0}}), testing::UnorderedElementsAre(0, 1));
}

TEST(Stacking, KeepsItsPromisesAfterAnyRaises) {
    std::mt19937 random(1);
    std::vector<StackItem> items;
    for (std::uint64_t step = 1; step < 300; ++step) {
        if (items.size() < 12 && random() % 4 == 0) {
            const bool is_dialog = !items.empty() && random() % 2 == 0;
            items.push_back(is_dialog ? StackItem{.parent = random() % items.size()}
                                      : StackItem{.ruled_z = static_cast<int>(random() % 3)});
        } else if (!items.empty()) {
            items[random() % items.size()].raised_at = step;
        }
        const std::vector<StackPlace> places = stacking_order(items);
        ASSERT_TRUE(std::ranges::is_sorted(places, {}, &StackPlace::z));
        std::vector<bool> placed(items.size());
        for (const StackPlace& place : places) {
            const std::optional<std::size_t> parent = items[place.item].parent;
            ASSERT_TRUE(!parent || placed[*parent]) << "a dialog is under its parent";
            placed[place.item] = true;
        }
        ASSERT_EQ(std::ranges::count(placed, true), std::ssize(items));
    }
}

} // namespace
} // namespace scrim
