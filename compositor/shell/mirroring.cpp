#include "compositor/shell/mirroring.hpp"

#include "filters/chain/limits.hpp"
#include "filters/plan/input.hpp"

#include <cmath>

namespace scrim {
namespace {

/// A length that would pass its limit is held to it.
void scale_lengths(Effect& effect, double factor) {
    for (WeightedChain& part : effect) {
        for (Filter& filter : part.chain) {
            Filter scaled = filter;
            for (std::size_t i = 0; i < scaled.arguments.size(); ++i) {
                const Parameter& parameter = filter.definition->parameters[i];
                if (parameter.type == ParameterType::Length) {
                    auto& length = std::get<float>(scaled.arguments[i]);
                    length = std::clamp(static_cast<float>(length * factor), parameter.min,
                                        parameter.max);
                }
            }
            if (scaled.reach() <= limits::reach) {
                filter = std::move(scaled);
            }
        }
    }
}

/// From a source's pixels to its mirror's.
struct Fitting {
    Affine map;
    Box area; ///< Where all of the source lies.

    Box operator()(const Box& box) const {
        // A window far off a small source must not overflow on a large mirror.
        const auto held = [](double value) {
            return std::clamp<double>(value, -far_away, far_away);
        };
        const Rect rect = map(rect_of(box));
        return rounded({held(rect.x), held(rect.y), held(rect.width), held(rect.height)});
    }
    Region operator()(const Region& region) const {
        return region.mapped([this](const Box& box) { return (*this)(box); }) & area;
    }

    void move(Layer& layer) const {
        const Region clear = layer.bounds - layer.opaque;
        layer.bounds = (*this)(layer.bounds);
        // Resampling mixes translucent texels into the pixels near them.
        const int rim = map.is_whole_shift() ? 0 : 1 + static_cast<int>(std::ceil(map.xx));
        layer.opaque =
            layer.bounds - clear.mapped([&](const Box& box) { return (*this)(box).grown(rim); });
    }
};

} // namespace

std::size_t end_of_mirrors(std::span<const std::optional<std::size_t>> mirror_of,
                           std::size_t output) {
    std::vector<bool> seen(mirror_of.size());
    while (!seen[output] && mirror_of[output]) {
        seen[output] = true;
        output = *mirror_of[output];
    }
    return output;
}

void fit_windows_into(Scene& mirror, Scene source) {
    const Size from = source.size;
    const Size to = mirror.size;
    if (Box::of(from).empty() || Box::of(to).empty()) {
        return;
    }
    const double zoom = std::min(1.0 * to.width / from.width, 1.0 * to.height / from.height);
    const Affine map = Affine::scaling(zoom, zoom)
                           .then(Affine::shift((to.width - std::lround(from.width * zoom)) >> 1,
                                               (to.height - std::lround(from.height * zoom)) >> 1));
    const Fitting fit{map, rounded(map(rect_of(Box::of(from))))};
    for (SceneWindow& window : source.windows) {
        for (Layer& layer : window.layers) {
            fit.move(layer);
        }
        std::erase_if(window.layers, [](const Layer& layer) {
            return layer.bounds.empty() ||
                   std::max(layer.bounds.width, layer.bounds.height) >= far_away / 8;
        });
        window.geometry = fit(window.geometry);
        if (window.clip) {
            window.clip = fit(*window.clip);
        }
        if (window.backdrop_shape) {
            window.backdrop_shape = fit(*window.backdrop_shape);
        }
        // What the source's edges cut off must not show beside its picture.
        if (fit.area != Box::of(to)) {
            window.clip = intersection(window.clip.value_or(fit.area), fit.area);
            window.backdrop_shape = window.backdrop_shape.value_or(fit.area);
        }
        window.letterbox = fit(window.letterbox);
        window.corner_radius *= static_cast<float>(zoom);
        for (Effect* effect : {&window.content, &window.backdrop, &window.surround}) {
            scale_lengths(*effect, zoom * source.scale / mirror.scale);
        }
    }
    mirror.windows = std::move(source.windows);
}

} // namespace scrim
