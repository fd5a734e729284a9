#pragma once

#include "control/scalar.hpp"

#include <chrono>

namespace scrim {

/// How a window comes or goes: the value of `fade-in` and `fade-out`.
struct Fade {
    std::chrono::milliseconds duration{0};
    std::string easing; ///< As it was given, and known to parse. Empty for the usual one.
    bool operator==(const Fade&) const = default;

    explicit operator bool() const { return duration.count() > 0; }
    /// How far it has come, from 0 to 1.
    float progress(std::chrono::steady_clock::duration elapsed) const;
};

/// `200ms`, `200ms ease-out` or `none`. Throws an Error that names `key`.
Fade to_fade(std::string_view key, const Scalar& value);
/// As `to_fade` reads it.
std::string to_string(const Fade& fade);

} // namespace scrim
