#pragma once

#include <cstdint>
#include <string_view>

namespace scrim {

/// A key of a keyboard or a remote control, with the modifiers that are held: `Ctrl+Escape`.
struct KeyCombination {
    static constexpr unsigned ctrl = 1;
    static constexpr unsigned alt = 2;
    static constexpr unsigned shift = 4;
    static constexpr unsigned super = 8;

    unsigned modifiers = 0;
    std::uint32_t keysym = 0; ///< A letter is in lower case. 0 if `code` names the key.
    std::uint32_t code = 0;   ///< Linux's.

    bool operator==(const KeyCombination&) const = default;
    /// Throws Error.
    static KeyCombination parse(std::string_view text);
};

} // namespace scrim
