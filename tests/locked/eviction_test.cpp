#include "compositor/loop/eviction.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace scrim {
namespace {

constexpr std::size_t places = 40;

/// Each is of a process of its own.
std::vector<Connection> crowd(std::size_t count, Standing standing) {
    std::vector<Connection> connections;
    while (connections.size() < count) {
        connections.push_back({static_cast<int>(connections.size()), standing, 2});
    }
    return connections;
}

TEST(Eviction, AnIdleConnectionOfTheLargestHolderGoesFirst) {
    EXPECT_EQ(to_drop_for_a_place(crowd(places, Standing::ShowsNothing), places), std::nullopt);
    std::vector<Connection> all = crowd(places + 1, Standing::ShowsNothing);
    EXPECT_EQ(to_drop_for_a_place(all, places), places - reserved_places);
    all[3].process = all[4].process = all[5].process;
    all[5].standing = Standing::HasWindow;
    EXPECT_EQ(to_drop_for_a_place(all, places), 4);
}

TEST(Eviction, WindowsGoOnlyOnceTheReserveIsFullAndLockedOnesLast) {
    std::vector<Connection> all = crowd(places + reserved_places, Standing::HasLockedWindow);
    all[2].standing = Standing::HasWindow;
    all.back().standing = Standing::ShowsNothing;
    EXPECT_EQ(to_drop_for_a_place(all, places), std::nullopt);
    all.push_back({.process = -1});
    EXPECT_EQ(to_drop_for_a_place(all, places), 2);
}

TEST(Eviction, ForDescriptorsAHoarderGoesBeforeTheIdleAndALockedWindowNever) {
    std::vector<Connection> all = crowd(4, Standing::HasWindow);
    all[0] = {0, Standing::HasLockedWindow, 900};
    EXPECT_EQ(to_drop_for_descriptors(all, 100), std::nullopt);
    all[2].standing = Standing::ShowsNothing;
    EXPECT_EQ(to_drop_for_descriptors(all, 100), 2);
    all[1].descriptors = 100;
    EXPECT_EQ(to_drop_for_descriptors(all, 100), 1);
}

} // namespace
} // namespace scrim
