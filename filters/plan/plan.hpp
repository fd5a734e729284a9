#pragma once

#include "filters/plan/graph.hpp"

#include <span>

namespace scrim {

/// The texture behind a node, in the node's own grid.
struct PlannedTexture {
    std::uint64_t key = 0;
    Owner owner = 0;
    std::string label;
    Box extent; ///< Empty if nothing on screen depends on the node.
    Precision precision = Precision::Byte;
    bool cached = false;            ///< It outlives the frame, under `key`.
    std::int64_t pixels_reused = 0; ///< Needed this frame, and found in the cache.
};

struct Pass {
    std::size_t target = 0; ///< Into `Plan::textures`.
    Region region;          ///< All of it is repainted.
    bool keeps_the_rest = false;
    std::vector<Draw> draws;
};

/// One frame's work, in order.
struct Plan {
    std::vector<PlannedTexture> textures; ///< One for each node; the last stands for the output.
    std::vector<Pass> passes;
    bool output_uses_stencil = false; ///< Somewhere, though perhaps not in this frame's region.

    bool is_output(const Pass& pass) const { return pass.target + 1 == textures.size(); }
    /// The colour, if all that the pass does is to make the whole output one. It runs no program.
    std::optional<std::span<const float, 4>> fill_of(const Pass& pass) const;
};

/// Bytes are those that a tile GPU moves to and from memory: each pass writes its region once,
/// each draw reads the texels under it once, and blending stays on the chip.
struct Cost {
    std::int64_t passes = 0;
    std::int64_t draws = 0;
    std::int64_t pixels_shaded = 0;
    std::int64_t bytes_moved = 0;
    /// Also with each pass rounded out to whole tiles, which it loads first if it keeps the rest.
    std::int64_t tile_bytes_moved = 0;
};

int bytes_per_pixel(Precision precision);
Cost cost_of(const Plan& plan, const Pass& pass);
Cost cost_of(const Plan& plan);

/// A table of the passes, for people.
std::string explain(const Plan& plan);

} // namespace scrim
