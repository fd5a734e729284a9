#pragma once

#include "control/settings.hpp"
#include "filters/base/geometry.hpp"

#include <span>
#include <string>

namespace scrim {

/// All the `[[touch]]` tables that match a touch screen's name, laid over each other.
TouchRule touch_rule_for(std::span<const TouchRule> rules, const std::string& name);

/// Both points go from 0 to 1 across the screen. A touch that would fall beside it is on its edge.
Point calibrated(const Calibration& matrix, Point touch);

} // namespace scrim
