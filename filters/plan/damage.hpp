#pragma once

#include "filters/plan/draw.hpp"

#include <functional>

namespace scrim {

/// The draws cut to what shows of them within `box`.
std::vector<Draw> visible_draws(const std::vector<Draw>& draws, const Box& box);

// Together these two are all the damage there is, so no effect has to work out its own.

/// The pixels whose draws differ between two frames' `visible_draws`.
Region difference(const std::vector<Draw>& before, const std::vector<Draw>& now);

/// The pixels at which the draws read changed texels. `damage_of` may give null for none.
Region damage_read_by(const std::vector<Draw>& draws,
                      const std::function<const Region*(const Input&)>& damage_of);

} // namespace scrim
