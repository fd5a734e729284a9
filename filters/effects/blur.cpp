#include "filters/effects/blur.hpp"

#include "filters/effects/gaussian.hpp"

namespace scrim {

Image build_blur(const FilterContext& context, const Image& image, const Filter& filter) {
    const bool half = filter.keyword("precision") == "high" && context.graph.options().half_float;
    return gaussian(context, image,
                    {.sigma = context.pixels(filter.number("sigma")),
                     .depth = half ? Depth::Half : Depth::Byte});
}

} // namespace scrim
