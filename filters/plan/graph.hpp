#pragma once

#include "filters/plan/draw.hpp"

#include <unordered_map>

namespace scrim {

/// `Float` is only for what the naive mode does not fuse.
enum class Precision { Byte, Half, Float };

/// What the GPU can do, and how hard to try.
struct PlanOptions {
    bool naive = false; ///< No damage, culling, cache or shortcut: the picture to be matched.
    /// Each per-pixel filter is a pass. It takes floats: rounding in between would add error.
    bool unfused = false;
    bool framebuffer_fetch = false;
    bool mesh_warps = false;
    bool half_float = false;    ///< Half-float targets can be drawn to and filtered.
    bool few_registers = false; ///< As on Mali-400, where a long shader with two textures spills.
    bool footprints = false; ///< A shader can work out exactly where to read, `most_samples` times.
};

/// How a memory counts time. Ticks go by the clock, however slowly or quickly frames come.
enum class Ageing { ByFrames, ByTicks };
constexpr int ticks_per_second = 60;
/// In a step that feeds a memory, the planner sets this to the ticks since it last ran.
constexpr std::string_view ticks_uniform = "ticks";

/// A texture that may be drawn, described for all of its domain. Only the parts that reach the
/// screen are ever allocated or drawn.
struct Node {
    std::uint64_t key = 0; ///< Finds last frame's node. A wrong match costs time, never a pixel.
    Owner owner = 0;
    std::string label;
    Box domain;
    Precision precision = Precision::Byte;
    bool cached = false;
    bool never_stale = false; ///< Its cache is renewed even in a frame that reuses stale ones.
    std::vector<Draw> draws;  ///< Bottom first; together they replace every pixel.

    /// For a memory: the node whose pixels it takes over at the end of each frame. Its own draws
    /// only seed it, and it equals them once they have been still for `time_to_catch_up`.
    std::optional<std::size_t> remembers;
    int time_to_catch_up = 0;
    Ageing ageing = Ageing::ByFrames;
};

/// Everything one frame could draw. A node reads only nodes before it; the last is the output.
class Graph {
public:
    explicit Graph(const PlanOptions& options) : options_(options) {}

    const PlanOptions& options() const { return options_; }
    std::vector<Node>& nodes() { return nodes_; }
    const std::vector<Node>& nodes() const { return nodes_; }

    /// What is added from now on belongs to `owner`, and is labelled with `name`.
    void begin(Owner owner, std::string name);
    /// Fills in key and owner, and returns how to read the node pixel for pixel.
    Input add(Node node);
    PaintPtr paint(std::vector<Step> steps, bool opaque_source, int mesh_cell = 0) const;
    PaintPtr mean_of(std::vector<Step> steps, bool opaque_source, FootprintPtr footprint) const;
    /// For a step that shows an opaque layer just as a display plane could.
    PaintPtr copy_of_layer(std::uint64_t layer, Step source) const;

private:
    PlanOptions options_;
    std::vector<Node> nodes_;
    Owner owner_ = 0;
    std::string name_;
    std::unordered_map<std::uint64_t, int> namesakes_;
};

} // namespace scrim
