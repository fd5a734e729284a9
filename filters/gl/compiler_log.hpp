#pragma once

#include "filters/plan/draw.hpp"

namespace scrim::gl {

/// The first error in a driver's log of `shader`, in the words of the filter's own file:
/// `file:line: what`.
std::string first_fault(const std::string& log, std::string_view shader, const Paint& paint);

} // namespace scrim::gl
