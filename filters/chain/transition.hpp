#pragma once

#include "filters/chain/filter.hpp"

namespace scrim {

/// A CSS easing function. Linear by default.
class Easing {
public:
    /// Takes the CSS keywords, `cubic-bezier()`, `steps()` and `linear()`. Throws Error.
    static Easing parse(std::string_view text);

    /// `progress` is held to 0..1. The result is 1 at the end, and may overshoot on the way.
    float operator()(float progress) const;

private:
    struct Stop {
        float input = 0;
        float output = 0;
    };
    struct Bezier {
        float x1 = 0;
        float y1 = 0;
        float x2 = 1;
        float y2 = 1;
    };
    struct Steps {
        int count = 1;
        bool jumps_at_start = false;
        bool jumps_at_end = true;
    };
    friend class EasingParser;

    std::variant<std::vector<Stop>, Bezier, Steps> curve_;
};

/// What a slot shows on the way from one effect to another, at an eased `progress`.
///
/// Chains interpolate as in CSS where they can, and cross-fade otherwise. In a cross-fade, an empty
/// chain stands for the unfiltered picture. `from` may be an earlier result of this function.
/// Progress 1 gives exactly `to`, and progress 0 exactly `from`.
Effect interpolate(const Effect& from, const Effect& to, float progress);

} // namespace scrim
