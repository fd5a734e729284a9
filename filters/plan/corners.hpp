#pragma once

#include "filters/plan/affine.hpp"

#include <vector>

namespace scrim {

/// Two coordinates: how far a pixel is past the centres of the top left and the bottom right corner
/// of a rounded box, in radii. They stay small where they matter, which suits FP16.
inline std::vector<Affine> past_corner_centres(const Box& box, double radius) {
    return {Affine::shift(-box.x - radius, -box.y - radius)
                .then(Affine::scaling(-1 / radius, -1 / radius)),
            Affine::shift(radius - box.right(), radius - box.bottom())
                .then(Affine::scaling(1 / radius, 1 / radius))};
}

} // namespace scrim
