#pragma once

#include "filters/plan/draw.hpp"

namespace scrim::gl {

struct ProgramSource {
    std::string name; ///< Its steps, for people.
    std::string vertex;
    std::string fragment;
};

/// In a compiler's log, a filter's own file is source string `first_filter_string` + its step.
constexpr int first_filter_string = 10;

/// What step `index`'s global names begin with.
std::string step_prefix(std::size_t index);

/// Joins a paint's steps into one program. Colour maths is `mediump` unless `always_precise`.
ProgramSource program_source(const Paint& paint, bool always_precise);

} // namespace scrim::gl
