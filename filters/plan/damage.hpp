#pragma once

#include "filters/plan/draw.hpp"

#include <functional>

namespace scrim {

/// The draws cut to what shows of them within `box`.
std::vector<Draw> visible_draws(const std::vector<Draw>& draws, const Box& box);

/// The pixels that may differ between two frames' `visible_draws`: those whose draws differ, and
/// those that read changed texels. No effect has to work out its own damage.
Region difference(const std::vector<Draw>& before, const std::vector<Draw>& now,
                  const std::function<const Region*(const Input&)>& damage_of);

} // namespace scrim
