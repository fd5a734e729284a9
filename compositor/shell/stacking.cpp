#include "compositor/shell/stacking.hpp"

#include <algorithm>
#include <tuple>

namespace scrim {

std::vector<std::size_t> lineage_of(std::span<const StackItem> items, std::size_t item) {
    constexpr std::size_t most_generations = 16;
    std::vector<std::size_t> line{item};
    while (items[line.back()].parent && !items[line.back()].locked &&
           line.size() < most_generations) {
        line.push_back(*items[line.back()].parent);
    }
    std::ranges::reverse(line);
    return line;
}

std::vector<StackPlace> stacking_order(std::span<const StackItem> items) {
    std::vector<StackPlace> places;
    std::vector<std::tuple<bool, int, std::uint64_t, std::size_t, std::uint64_t>> ranks;
    for (std::size_t item = 0; item < items.size(); ++item) {
        const std::vector<std::size_t> line = lineage_of(items, item);
        int z = items[line.front()].usual_z;
        std::uint64_t family_raised_at = 0;
        for (const std::size_t member : line) {
            z = items[member].ruled_z.value_or(z);
            family_raised_at = std::max(family_raised_at, items[member].raised_at);
        }
        places.push_back({item, z});
        const StackItem& own = items[item];
        if (own.locked) {
            ranks.emplace_back(true, own.ruled_z.value_or(0), ~own.locked_at, 0, 0);
        } else {
            ranks.emplace_back(false, z, family_raised_at, line.size(), own.raised_at);
        }
    }
    std::ranges::stable_sort(places, {},
                             [&](const StackPlace& place) { return ranks[place.item]; });
    return places;
}

} // namespace scrim
