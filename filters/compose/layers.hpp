#pragma once

#include "filters/plan/image.hpp"

namespace scrim {

/// How a layer at under half its size is drawn.
enum class Shrinking {
    Averaged,
    Sampled, ///< It aliases, but needs no texture.
};

/// From the output's pixels to the layer's texels.
Affine texel_map(const Layer& layer);

/// Layers over each other, with no effect.
Image image_of(Graph& graph, const std::vector<Layer>& layers,
               Shrinking shrinking = Shrinking::Averaged);

/// The image cut to a box with anti-aliased round corners. Only the corners pay for it.
Image with_round_corners(Graph& graph, const Image& image, const Box& box, float radius);

} // namespace scrim
