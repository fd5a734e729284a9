#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace scrim {

/// What decides a window's place in the stack.
struct StackItem {
    std::optional<std::size_t> parent; ///< Its index among the items.
    int usual_z = 0;
    std::optional<int> ruled_z;
    bool locked = false;
    std::uint64_t raised_at = 0; ///< Larger is later.
    std::uint64_t locked_at = 0; ///< Likewise, since when it has been both mapped and locked.
};

struct StackPlace {
    std::size_t item = 0;
    int z = 0;
};

/// An item's ancestors and then itself. It is cut short, since a client can make a loop of them. A
/// locked item inherits from none.
std::vector<std::size_t> lineage_of(std::span<const StackItem> items, std::size_t item);

/// Bottom first: by lock, then by z, then by when they were raised. A dialog has its parent's z
/// unless a rule gives it one, and rises with that parent to stay above it. Locked windows go by
/// nothing that a client or a caller can change: by their rule's z, and then the first is on top.
std::vector<StackPlace> stacking_order(std::span<const StackItem> items);

} // namespace scrim
