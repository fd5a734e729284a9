#pragma once

#include "control/key_combination.hpp"
#include "control/look.hpp"
#include "control/settings.hpp"

#include <optional>
#include <span>
#include <string>
#include <vector>

// Where the press of a key goes.
namespace scrim {

/// A press, as its keyboard's keymap reads it. Modifiers are KeyCombination's.
struct KeyStroke {
    std::uint32_t code = 0;
    unsigned modifiers = 0;
    std::uint32_t plain_keysym = 0; ///< What the key gives with no modifier, in lower case.
    std::uint32_t keysym = 0;       ///< What it gives now.
    unsigned consumed = 0;          ///< The modifiers that made the difference.

    bool is(const KeyCombination& combination) const;
};

struct KeyPlace {
    enum class Kind { Nowhere, Focus, InputMethod, Window, Caller };

    Kind kind = Kind::Nowhere;
    std::uint64_t id = 0; ///< Of the window, or of the input method's grab.
    std::string caller;
    std::string key; ///< As that caller spelt it.
    bool operator==(const KeyPlace&) const = default;
};

/// The keys that callers on the bus have grabbed. The latest to ask for a key gets it.
class KeyGrabs {
public:
    static constexpr std::size_t most_per_caller = 256;

    /// Adds all of `keys` to the caller's, or throws Error and adds none.
    void grab(const std::string& caller, const std::vector<std::string>& keys);
    void release(const std::string& caller);
    std::optional<KeyPlace> place_for(const KeyStroke& stroke) const;

private:
    struct Grab {
        std::string caller;
        std::string key;
        KeyCombination combination;
    };

    std::vector<Grab> grabs_; ///< Oldest first.
};

/// A mapped window, as `[[key]]` sees it.
struct KeyWindow {
    WindowId id = 0;
    WindowIdentity identity;
    bool shown = true;
    bool focused = false;
};

/// The last rule that has the key and matches a window decides. Of several windows, which are
/// given bottom first, the focused one gets it, or else the topmost, shown before hidden.
std::optional<KeyPlace> ruled_place_for(const KeyStroke& stroke, std::span<const KeyRule> rules,
                                        std::span<const KeyWindow> windows);

} // namespace scrim
