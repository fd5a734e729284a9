#include "compositor/input/touch_screens.hpp"

#include <fnmatch.h>

#include <algorithm>

namespace scrim {

TouchRule touch_rule_for(std::span<const TouchRule> rules, const std::string& name) {
    TouchRule result{.device = name};
    for (const TouchRule& rule : rules) {
        if (fnmatch(rule.device.c_str(), name.c_str(), 0) == 0) {
            result.output = rule.output.empty() ? result.output : rule.output;
            result.calibration = rule.calibration ? rule.calibration : result.calibration;
        }
    }
    return result;
}

Point calibrated(const Calibration& matrix, Point touch) {
    // 1 itself is the first pixel beyond the screen.
    constexpr double far_edge = 1 - 1e-6;
    return {std::clamp(matrix[0] * touch.x + matrix[1] * touch.y + matrix[2], 0.0, far_edge),
            std::clamp(matrix[3] * touch.x + matrix[4] * touch.y + matrix[5], 0.0, far_edge)};
}

} // namespace scrim
