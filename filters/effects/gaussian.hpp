#pragma once

#include "filters/effects/context.hpp"

namespace scrim {

/// The passes that blur by `sigma` cells along each axis.
using BlurKernel = std::vector<Resampling> (*)(Point sigma, bool has_footprint);

std::vector<Resampling> gaussian_passes(Point sigma, bool has_footprint);
/// Three boxes each way, as SVG allows in place of a Gaussian.
std::vector<Resampling> box_passes(Point sigma, bool has_footprint);
/// Four diagonal reads at growing distances.
std::vector<Resampling> kawase_passes(Point sigma, bool has_footprint);

struct GaussianOptions {
    double sigma = 0; ///< In real pixels.
    /// The grid is the coarsest on which sigma still spans this many cells.
    double fewest_cells = 2;
    Precision precision = Precision::Byte;
    std::optional<Step> each_pixel; ///< See `reduced`.
    Point shift;                    ///< Moves the result, in real pixels.
    BlurKernel kernel = gaussian_passes;
};

/// Reduces, blurs by the variance still missing, and enlarges.
Image gaussian(const FilterContext& context, const Image& image, const GaussianOptions& options);

} // namespace scrim
