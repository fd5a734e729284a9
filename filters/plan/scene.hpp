#pragma once

#include "filters/base/alpha_tiles.hpp"
#include "filters/chain/filter.hpp"
#include "filters/plan/yuv.hpp"

namespace scrim {

/// How a texture's channels are read.
enum class Channels { Rgba, Bgra, External };

/// A texture placed on the output. Its colours are premultiplied.
struct Layer {
    std::uint64_t id = 0;      ///< The same from frame to frame, even if the texture is swapped.
    std::uint32_t texture = 0; ///< Passed through to the executor.
    Size size;                 ///< Of the texture.
    Channels channels = Channels::Rgba;
    std::optional<YuvPlanes> yuv; ///< If set, `texture` is the luma.
    YuvEncoding encoding;         ///< Of YUV, even if an external sampler converts it.
    std::optional<Rect> crop;     ///< The texels shown; all if unset.
    Transform transform = Transform::Normal;
    Box bounds;
    Region opaque;     ///< Where its alpha is taken to be 1.
    float opacity = 1; ///< Fades all of it, `opaque` too.
    /// In texels, against its window's `alpha_threshold`. It only saves work, and may be unset.
    std::optional<AlphaRegions> alpha;
    bool operator==(const Layer&) const = default;
};

struct SceneWindow {
    std::uint64_t id = 0;
    std::vector<Layer> layers; ///< Bottom first.
    Box geometry;              ///< Without the client's own shadow.
    std::optional<Region> backdrop_shape;
    /// If over 0, the backdrop shows fully where the layers' alpha is this, and not at all at half.
    float backdrop_alpha = 0;
    std::optional<Box> clip; ///< The layers are cut to it, before their filters.
    Region letterbox;        ///< Black bars beside the layers, which no `content` filters.
    float opacity = 1;
    float corner_radius = 0;
    float depth = 0;
    bool is_protected = false;
    bool punches_through = false; ///< Its geometry is transparent, and its layers are not drawn.
    Effect content;
    Effect backdrop;
    Effect surround;
    bool locked = false; ///< It is protected, lies above the unlocked, and gets a keyline.

    /// What its layers' `alpha` is against; 0 if that is of no use.
    float alpha_threshold() const { return backdrop_alpha > 0 || !locked ? backdrop_alpha : 1; }
    bool operator==(const SceneWindow&) const = default;
};

/// An opaque layer that the display shows by itself, in `box`.
struct LayerOnPlane {
    std::uint64_t layer = 0;
    Box box;
    bool operator==(const LayerOnPlane&) const = default;
};

/// Bits to a channel.
struct ColourDepth {
    int red = 8;
    int green = 8;
    int blue = 8;
    bool operator==(const ColourDepth&) const = default;
};

/// One frame of one output. Boxes, regions and radii are in the output's real pixels, upright;
/// effects are in logical pixels.
struct Scene {
    Size size;
    double scale = 1;
    Colour background;
    std::vector<SceneWindow> windows; ///< Bottom first.
    Effect content;
    std::vector<LayerOnPlane> planes;     ///< Bottom first. The picture has holes for them.
    std::optional<ColourDepth> dither_to; ///< For a display with fewer than 8 bits.
    double seconds = 0;                   ///< The clock of animated filters.
    int coarseness = 0;                   ///< Extra halvings of every blur's grid, to save time.
    /// Shows cached results though they are out of date. The next frame without it catches up.
    bool reuse_stale = false;
    bool operator==(const Scene&) const = default;
};

} // namespace scrim
