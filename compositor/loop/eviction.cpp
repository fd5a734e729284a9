#include "compositor/loop/eviction.hpp"

#include <map>
#include <tuple>

namespace scrim {
namespace {

/// The newest of the first `count` whose rank is highest. One with no rank is passed over.
template <typename Rank>
std::optional<std::size_t> highest_ranked(std::span<const Connection> connections,
                                          std::size_t count, Rank rank_of) {
    std::optional<std::size_t> best;
    for (std::size_t i = 0; i < count; ++i) {
        if (const auto rank = rank_of(connections[i]);
            rank && (!best || rank >= rank_of(connections[*best]))) {
            best = i;
        }
    }
    return best;
}

} // namespace

std::optional<std::size_t> to_drop_for_a_place(std::span<const Connection> connections,
                                               std::size_t limit) {
    if (connections.size() <= limit || connections.size() <= reserved_places) {
        return std::nullopt;
    }
    std::map<int, int> held;
    for (const Connection& connection : connections) {
        ++held[connection.process];
    }
    const bool reserve_is_full = connections.size() > limit + reserved_places;
    return highest_ranked(
        connections, connections.size() - reserved_places, [&](const Connection& one) {
            const std::tuple rank{-static_cast<int>(one.standing), held[one.process]};
            return reserve_is_full || one.standing == Standing::ShowsNothing ? std::optional(rank)
                                                                             : std::nullopt;
        });
}

std::optional<std::size_t> to_drop_for_descriptors(std::span<const Connection> connections,
                                                   int hoard) {
    std::map<int, int> held;
    for (const Connection& connection : connections) {
        held[connection.process] += connection.descriptors;
    }
    return highest_ranked(connections, connections.size(), [&](const Connection& one) {
        const bool hoards = held[one.process] >= hoard;
        const bool idle = one.standing == Standing::ShowsNothing;
        const std::tuple rank{hoards, idle, held[one.process], one.descriptors};
        return idle || (hoards && one.standing != Standing::HasLockedWindow) ? std::optional(rank)
                                                                             : std::nullopt;
    });
}

} // namespace scrim
