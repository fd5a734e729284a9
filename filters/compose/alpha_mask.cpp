#include "filters/compose/alpha_mask.hpp"

#include "filters/compose/layers.hpp"

namespace scrim {
namespace {

/// The pixels in which any of these texels may have a share.
Region pixels_showing(const Layer& layer, const Region& texels) {
    const Affine map = texel_map(layer);
    const Rect pixel = map(Rect{0, 0, 1, 1});
    const Input input{
        .domain = Box::of(layer.size),
        .sampling = map.keeps_pixels()
                        ? Sampling{.map = map}
                        : Sampling{.map = map,
                                   .displacement = {1 + pixel.width / 2, 1 + pixel.height / 2},
                                   .linear = true}};
    return texels.mapped([&](const Box& box) { return input.readers_of(box); }) & layer.bounds;
}

Step alpha_mask(const Input& window, float threshold) {
    // A lower threshold tells no 8-bit level from another, and its gain would overflow FP16.
    constexpr float lowest = 1.0F / 510;
    return {.code = StepCode::AlphaMask,
            .role = Step::Role::Premultiplied,
            .inputs = {window},
            .uniforms = {uniform("gain", {2 / std::max(threshold, lowest)})},
            .changes_alpha = true};
}

} // namespace

AlphaMask::AlphaMask(Graph& graph, const SceneWindow& window) : graph_(graph), window_(window) {
    if (window.backdrop_alpha <= 0) {
        shown_ = unmasked_ = everywhere;
        return;
    }
    Region covered;
    for (const Layer& layer : window.layers) {
        // Two faint layers can add up to more than half the threshold.
        shown_ |= covered & layer.bounds;
        covered |= layer.bounds;
        add_known_alpha(layer);
    }
}

void AlphaMask::add_known_alpha(const Layer& layer) {
    if (layer.opacity < 1) {
        shown_ |= layer.bounds;
        return;
    }
    const Region opaque = layer.opaque & layer.bounds;
    unmasked_ |= opaque;
    if (!layer.alpha || graph_.options().naive) {
        shown_ |= layer.bounds;
        return;
    }
    shown_ |= opaque | pixels_showing(layer, layer.alpha->over_half);
    unmasked_ |= layer.bounds - pixels_showing(layer, Box::of(layer.size) - layer.alpha->at_least);
}

Image AlphaMask::applied_to(const Image& backdrop) const {
    const Region masked = area_of(backdrop.draws) - unmasked_;
    if (masked.empty()) {
        return backdrop;
    }
    const Image flat = flattened(graph_, backdrop);
    Image result = flat.within(unmasked_);
    for (const Draw& own :
         flattened(graph_, image_of(graph_, window_.layers).within(masked)).draws) {
        append(result.draws,
               with_step(graph_, flat.within(own.area),
                         alpha_mask(*own.paint->plain_input(), window_.backdrop_alpha))
                   .draws);
    }
    return result;
}

} // namespace scrim
