#pragma once

#include "control/crop.hpp"
#include "control/fade.hpp"
#include "control/modeline.hpp"
#include "filters/catalogue/catalogue.hpp"

namespace scrim {

/// A chain as the configuration has it, with where it stands there (`file:line:column`).
struct ChainText {
    std::string text;
    std::string origin;
    bool operator==(const ChainText&) const = default;
};

/// A chain with what it takes to parse it again.
struct ParsedChain {
    std::string text;
    Place place = Place::Anywhere;
    std::vector<Box> regions;
    Effect effect;
};
using ChainPtr = std::shared_ptr<const ParsedChain>;

/// Throws Error.
ChainPtr parsed_chain(const Catalogue& catalogue, std::string text, Place place,
                      std::vector<Box> regions = {});

struct OutputMode {
    Size size;
    std::optional<double> hertz;
    bool operator==(const OutputMode&) const = default;
};

using Users = std::vector<unsigned>;

/// The checked value of a key; monostate if it is unset. Every number and enumerator is a double.
/// A chain is a ChainText as it is read, a ChainPtr in a rule, and an Effect in a look.
using KeyState = std::variant<std::monostate, bool, double, std::string, ChainText, ChainPtr,
                              Effect, Colour, OutputMode, Modeline, Crop, Fade, Users>;

inline bool is_set(const KeyState& state) {
    return !std::holds_alternative<std::monostate>(state);
}

/// Parses a ChainText, and passes on any other state. Throws Error.
KeyState with_chain_parsed(KeyState state, const Catalogue& catalogue, Place place);

/// A flag is 0 or 1.
std::optional<double> number_of(const KeyState& state);
/// Empty if it is unset.
const Effect& effect_of(const KeyState& state);
/// A parsed chain as it was given, or `none`.
std::string chain_text_of(const KeyState& state);

/// Chains compare by what they do, not by their text.
bool same_result(const KeyState& a, const KeyState& b);

} // namespace scrim
