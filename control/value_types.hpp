#pragma once

#include "control/key_state.hpp"

#include <functional>

namespace scrim {

/// All that differs between kinds of value. Each kind is one function in value_types.cpp.
struct ValueType {
    std::string takes;    ///< For the manual and for help, in Markdown: `0 to 1`.
    char signature = 's'; ///< Of a property: one of `b`, `i`, `u`, `t`, `d` and `s`.
    /// Throws an Error that names `key`.
    std::function<KeyState(std::string_view key, const Scalar&)> read;
    /// As a record has it. The state may be unset.
    std::function<Scalar(const KeyState&)> show;
    /// For a key that animates. An easing may take `progress` out of 0 to 1.
    std::function<KeyState(const KeyState& from, const KeyState& to, double progress)> between;
    Place place = Place::Anywhere; ///< Of a chain.
    bool is_list = false;          ///< A list in the file reaches `read` as `1,2,3`.
};

namespace value_types {

ValueType flag();
ValueType number(const NumberRange& range);
ValueType whole(const NumberRange& range);
/// The member is an enumeration in the order of `words`.
ValueType choice(const std::vector<std::string>& words);
ValueType glob();
/// Text that is not empty.
ValueType name(std::string takes);
ValueType chain(Place place);
ValueType colour();
ValueType crop();
ValueType fade();
/// In milliseconds. `none` is 0.
ValueType duration();
/// Times a second. `full` is infinite.
ValueType rate();
ValueType user();
ValueType users();
/// A number that the system gives out, and that nobody sets.
ValueType identifier(char signature);
ValueType transform();
ValueType mode();
ValueType modeline();
ValueType display_format();

} // namespace value_types

} // namespace scrim
