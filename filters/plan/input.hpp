#pragma once

#include "filters/plan/affine.hpp"
#include "filters/plan/scene.hpp"

namespace scrim {

/// Which texels a drawn pixel reads. Damage and scissoring both follow from this alone.
struct Sampling {
    Affine map;                  ///< From the target's pixels to the source's.
    std::vector<Point> taps{{}}; ///< Offsets in source pixels. Each becomes a varying.
    Point displacement;          ///< How much further the shader may move a tap.
    bool linear = false;
    /// If not empty, one for each tap: brings it back from beyond a mirrored edge.
    std::vector<Affine> reflections;

    /// From the target's pixels to where one tap reads.
    Affine tap_map(std::size_t tap) const;
    /// The same reads, of a texture in which the source lies under the whole shift `placement`.
    Sampling placed(const Affine& placement) const;
    /// The source pixels that drawing `target` reads.
    Box reads(const Box& target) const;
    /// The target pixels that read some of `source`.
    Box readers_of(const Box& source) const;
};

/// The places at which a paint is worked out for each target pixel, and what share each has.
struct Footprint {
    Sampling sampling; ///< From the target's pixels to the paint's own.
    std::vector<float> shares;
    /// A place beyond this is reflected in it. What it then reads is within its unreflected reach.
    std::optional<Box> mirror;
    bool is_fixed = false; ///< Its taps and shares are written into the program, which is faster.
    /// The taps come in groups of this many, which have equal shares and lie alike in each group.
    std::size_t looks = 1;
};
using FootprintPtr = std::shared_ptr<const Footprint>;

/// A texture as one step of a shader reads it.
struct Input {
    enum class Kind { Node, Layer, Asset };
    enum class Tiling { None, Repeated, MirroredAcross };

    Kind kind = Kind::Node;
    std::uint64_t id = 0;
    std::size_t node = 0;         ///< For a node, its place in this frame's graph.
    std::uint32_t texture = 0;    ///< For a layer.
    AssetPtr asset;               ///< For an asset; null reads as transparent grey.
    Tiling tiling = Tiling::None; ///< For an asset whose sides are powers of two.
    Box domain;                   ///< Beyond it, its edge repeats.
    Channels channels = Channels::Rgba;
    std::optional<YuvPlanes> yuv; ///< Only for a step's first input.
    YuvEncoding encoding;
    std::optional<Rect> crop; ///< For YUV: chroma from beyond it is padding.
    bool ignores_alpha = false;
    Sampling sampling;
    FootprintPtr footprint; ///< Its paint's. If set, it comes before `sampling`.

    /// With no taps: the shader works out where to read.
    static Input of_asset(const AssetPtr& asset);

    bool is_filtered() const {
        return sampling.linear || (footprint && footprint->sampling.linear);
    }
    /// One read stands for several texels of YUV, whose colours must be clamped one by one.
    /// Enlarging only fills in between texels, and does so in YUV as a display's scaler does.
    bool averages_yuv() const;
    Box reads(const Box& target) const;
    Box readers_of(const Box& source) const;
};

/// Far enough to stand for infinity, and near enough to be scaled by any grid.
constexpr int far_away = 1 << 20;
constexpr Box everywhere{-far_away, -far_away, 2 * far_away, 2 * far_away};

/// `box`, run out to infinity on each side where it meets or passes the edge of `domain`.
Box with_repeats(const Box& box, const Box& domain);

} // namespace scrim
