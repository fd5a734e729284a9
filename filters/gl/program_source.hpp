#pragma once

#include "filters/plan/draw.hpp"

namespace scrim::gl {

struct ProgramSource {
    std::string name; ///< Its steps, for people.
    std::string vertex;
    std::string fragment;
};

/// The line that comes just before the file of step `index`'s filter. Drivers disagree on `#line`.
std::string filter_marker(std::size_t index);

/// What step `index`'s global names begin with.
std::string step_prefix(std::size_t index);

/// Joins a paint's steps into one program. Colour maths is `mediump` unless `always_precise`.
ProgramSource program_source(const Paint& paint, bool always_precise);

} // namespace scrim::gl
