#pragma once

#include "filters/plan/resampling.hpp"

namespace scrim {

/// What a filter knows of where it runs. Boxes are in the output's real pixels.
struct FilterContext {
    Graph& graph;
    const Scene& scene;
    Box frame;                ///< The window or output that positions in the filter refer to.
    std::vector<Box> regions; ///< If not empty, only these parts of the result are shown.
    /// Something may be drawn over the result, so a full-size copy of it is worth caching.
    bool is_covered_later = true;
    float corner_radius = 0; ///< Of `frame`, for a backdrop.

    double pixels(double logical) const { return logical * scene.scale; }
};

} // namespace scrim
