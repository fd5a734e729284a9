#pragma once

#include <cstddef>
#include <optional>
#include <span>

namespace scrim {

/// How much is lost with a client.
enum class Standing { ShowsNothing, HasWindow, HasLockedWindow };

struct Connection {
    int process = 0;
    Standing standing = Standing::ShowsNothing;
    int descriptors = 0; ///< The most that it can be seen to hold in scrim.
};

/// Places past a limit on connections. As many of the newest connections are never dropped for it,
/// since they may not have had the time to show what they are.
constexpr std::size_t reserved_places = 16;

// These choose which of `connections`, oldest first, is to make room. Among equals they take one of
// the process that holds the most, and of those the newest.

/// Past `limit`, one that shows nothing. Past the reserved places too, one of the lowest standing.
std::optional<std::size_t> to_drop_for_a_place(std::span<const Connection> connections,
                                               std::size_t limit);
/// One of a process that holds at least `hoard` descriptors, or else one that shows nothing. Never
/// one with a locked window.
std::optional<std::size_t> to_drop_for_descriptors(std::span<const Connection> connections,
                                                   int hoard);

} // namespace scrim
