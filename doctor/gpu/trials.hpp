#pragma once

#include "filters/chain/filter.hpp"
#include "reference/image.hpp"

namespace scrim::doctor {

/// A picture that shows what a filter does, and that a healthy GPU's rounding does not upset.
enum class Subject {
    Card,   ///< Gradients, blocks and fine stripes, on the output.
    Pane,   ///< The same on a window that goes from clear to opaque.
    Plaid,  ///< Smooth and nowhere flat, so that an error grows with the distance that is misread.
    Spokes, ///< Jagged edges at every angle.
    Strobe, ///< White, which has alternated with black in the frames before.
};

/// What a filter is given.
struct Shot {
    reference::Image picture; ///< Of the output's size. Around a pane it is transparent.
    reference::Image before;  ///< The same, a frame earlier.
    Box frame;                ///< The pane, or the output.
    double seconds = 0;
};

/// How far from the CPU's picture a healthy GPU may be, with FP16 maths too.
struct Tolerance {
    double least_decibels = 0;
    int most_levels = 0;
};

/// How one filter is tested.
struct Trial {
    Subject subject = Subject::Card;
    Tolerance tolerance;
    reference::Image (*on_cpu)(const Shot&, const Filter&) = nullptr;
};

/// Nothing if the filter has no CPU version. `mesh_warps` is as the engine has it.
std::optional<Trial> trial_of(const std::string& name, bool mesh_warps);

} // namespace scrim::doctor
