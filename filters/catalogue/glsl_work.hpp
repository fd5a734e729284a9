#pragma once

#include "filters/chain/filter.hpp"

namespace scrim {

/// Refuses GLSL that could stall the compiler or the GPU: loops must count between constants, and
/// the work for one pixel is bounded. Throws Error with the file and line.
void check_work(const FilterDefinition& definition);

/// That work, as so many texture reads. It is for a filter that is built in or has been checked.
double work_per_pixel(const FilterDefinition& definition);

} // namespace scrim
