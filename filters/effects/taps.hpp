#pragma once

#include "filters/plan/resampling.hpp"

namespace scrim {

struct Tap {
    Point offset; ///< In source pixels, from the centre of what the target pixel covers.
    double weight = 1;
};

/// A bilinear read's offset, put on a step that samplers can represent, and one step off any
/// quarter: those that filter in 8 bits round ties upwards, half a level brighter in each pass.
double unbiased_offset(double offset);

/// A weighted sum of bilinear reads, onto a grid `factor` times coarser.
Resampling tap_pass(std::string label, const std::vector<Tap>& taps, Size factor = {1, 1});

/// The variance, in source pixels squared, that the taps spread a pixel by along each axis.
Point variance_of(const Resampling& pass);

/// An image on a coarser grid, anchored to the output's corner.
struct Reduced {
    Image image;
    int factor = 1;
    Point variance; ///< The blur that reducing has already done, in real pixels squared.
};

/// Reduces by a power of two so that every pixel counts. `each_pixel`, a source step that stands in
/// for `taps`, sees each pixel on its own before they are averaged.
Reduced reduced(Graph& graph, const Image& image, int factor, Precision precision = Precision::Byte,
                const std::optional<Step>& each_pixel = std::nullopt);

/// On a grid twice as coarse again.
Reduced halved(Graph& graph, const Reduced& from);

/// Makes these cells of `coarse` from the earlier grid `finer`, which has half their size. Where
/// that is drawn anyway, this spares reading the picture again.
void take_from_finer(Graph& graph, const Reduced& coarse, const Reduced& finer,
                     const Region& cells);

/// One pass after another; the last is left pending.
Image through_passes(Graph& graph, Image image, const std::vector<Resampling>& passes,
                     Precision precision);

/// Back at full size, by one bilinear read in whatever draw shows it. The small image is cached.
Image enlarged(Graph& graph, const Image& image, int factor, Precision precision = Precision::Byte,
               Point shift = {});
/// What `enlarged` blurs by, in real pixels squared.
double enlargement_variance(int factor);

} // namespace scrim
