#pragma once

#include "filters/effects/context.hpp"

namespace scrim {

struct GaussianOptions {
    double sigma = 0; ///< In real pixels.
    /// The grid is the coarsest on which sigma still spans this many cells.
    double fewest_cells = 1.75;
    Depth depth = Depth::Byte;
    std::optional<Step> each_pixel; ///< See `reduced`.
};

/// The reduction that `options` lead to.
int grid_factor(const FilterContext& context, const GaussianOptions& options);

/// Reduces, runs a separable Gaussian for the variance still missing, and enlarges.
Image gaussian(const FilterContext& context, const Image& image, const GaussianOptions& options);

} // namespace scrim
