#pragma once

#include "filters/plan/image.hpp"

namespace scrim {

/// Keeps a locked window's shapes distinct from whatever lies behind them. Where the pixels around
/// a shape would have its colour, a black or grey line is laid under the window.
class Keyline {
public:
    Keyline(Graph& graph, const SceneWindow& window, const Box& canvas);

    /// The part within the window. `ground` is all that lies under it, bottom first.
    std::vector<Draw> inside(const std::vector<Draw>& ground) const;
    /// The part around the window, wherever its edge is not opaque.
    std::vector<Draw> outside(const std::vector<Draw>& ground) const;

private:
    Image over(const std::vector<Draw>& ground, const Region& area) const;
    Image where_translucent(const Image& line) const;

    Graph& graph_;
    bool is_rounded_;
    Region inside_;
    Region outside_;
    // These are textures of the graph only if there is a pixel to draw.
    Input own_;
    Input shapes_; ///< For each pixel, the window's most opaque one near it.
    Input frame_;  ///< The window with square corners. Past its edge, that edge repeats.
};

} // namespace scrim
