#pragma once

#include "filters/effects/context.hpp"

namespace scrim {

/// The passes that blur by `sigma` cells along each axis.
using Spread = std::vector<Resampling> (*)(Point sigma);

std::vector<Resampling> spread_gaussian(Point sigma);
/// Three boxes each way, as SVG allows in place of a Gaussian.
std::vector<Resampling> spread_box(Point sigma);
/// Four diagonal reads at growing distances.
std::vector<Resampling> spread_kawase(Point sigma);

struct GaussianOptions {
    double sigma = 0; ///< In real pixels.
    /// The grid is the coarsest on which sigma still spans this many cells.
    double fewest_cells = 2;
    Depth depth = Depth::Byte;
    std::optional<Step> each_pixel; ///< See `reduced`.
    Point shift;                    ///< Moves the result, in real pixels.
    Spread spread = spread_gaussian;
};

/// Reduces, blurs by the variance still missing, and enlarges.
Image gaussian(const FilterContext& context, const Image& image, const GaussianOptions& options);

} // namespace scrim
