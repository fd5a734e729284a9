#pragma once

#include "filters/plan/image.hpp"

namespace scrim {

struct Resampling {
    /// How a shader gets its taps. A footprint needs `PlanOptions::footprints`, and a symmetrical
    /// `Taps` step. It can have many taps, and needs no bands at a mirrored edge.
    enum class Form {
        Varyings,
        Footprint,
        FixedFootprint, ///< Its taps follow no argument, so a program may be made for them.
    };

    std::string label;
    Sampling sampling;
    Step step;         ///< A source step. The image is put before its inputs.
    int mesh_cell = 0; ///< See `Paint::Options`.
    Storage copy;      ///< For what no texture holds yet.
    Form form = Form::Varyings;
    /// With a footprint: runs on each pixel of the image on its own, before the mean is taken.
    std::optional<Step> each_pixel;
};

/// A new image whose pixels read around those of `image`, perhaps on another grid. Where one draw
/// already gives all that a pixel reads, that is used if it can be, and no copy is made.
Image resampled(Graph& graph, const Image& image, const Resampling& how);

} // namespace scrim
