#pragma once

#include "filters/plan/graph.hpp"

#include <functional>

namespace scrim {

/// A picture as draws still to be made. It becomes a texture only when a filter must read around
/// a pixel, or must see several draws as one.
struct Image {
    std::vector<Draw> draws; ///< Over each other, bottom first.
    /// If set, the image ends here and is mirrored beyond. If not, it is transparent past its
    /// draws.
    std::optional<Box> edge;
    bool opaque = false; ///< Everywhere within `edge`.
    /// The draws are disjoint, and further steps may join their shaders.
    bool flat = false;
    /// Set by `stored`: one texture that has all of it, surroundings included.
    std::optional<Input> texture;
    std::string label = "compose"; ///< Names the pass that would store it.
    /// On a reduced grid, where the mirror really stands. `edge` has the pixels around that.
    std::optional<Rect> exact_edge;

    Box bounds() const { return edge ? *edge : area_of(draws).bounds(); }
    /// Only the part in `area`, for showing: transparent past it.
    Image within(const Region& area) const;
    /// Ends at `box` and is mirrored beyond.
    Image ending_at(const Box& box) const;
};

struct Storage {
    bool cached = false;
    Precision precision = Precision::Byte;
    bool never_stale = false; ///< See `Node`.
};

/// The image as one texture.
Image stored(Graph& graph, const Image& image, Storage storage = {});

/// The parts of an image where one of the wanted draws alone gives the colour.
std::vector<Draw> sole_draws(const Image& image, const std::function<bool(const Draw&)>& is_wanted);

/// The same picture as disjoint draws. Only where draws really blend does it use a texture.
Image flattened(Graph& graph, const Image& image);

/// Runs a per-pixel step on the image, inside the shaders that draw it.
Image with_step(Graph& graph, const Image& image, const Step& step);

/// Multiplies all four channels.
Image faded(Graph& graph, const Image& image, float opacity);

/// The sum of images, channel by channel. Each is scaled by its weight.
Image weighted_sum(Graph& graph, const std::vector<std::pair<Image, float>>& parts);

/// An image that shows, each frame, what another showed in the frame before. It starts as `seed`,
/// and must equal it again once `seed` has been still for `time_to_catch_up`.
Image memory(Graph& graph, const Image& seed, int time_to_catch_up,
             Ageing ageing = Ageing::ByFrames);
/// Says what `memory` takes over. `source` is a `stored` image or an earlier memory.
void remember(Graph& graph, const Image& memory, const Image& source);

} // namespace scrim
