#pragma once

#include "filters/plan/plan.hpp"

#include <deque>
#include <unordered_map>

namespace scrim {

/// Turns one output's scenes into the least work that draws them. It keeps what the last frame
/// looked like and what is cached, and makes no GL call.
class Planner {
public:
    /// Notes texels of a layer that changed. Moves, restacking and effects need no such call.
    void damage(std::uint64_t layer, const Region& texels);

    /// The time of the next frame, for memories that go by the clock.
    void set_clock(double seconds);
    /// Takes the next frame's graph, and returns the pixels in which it differs from the one
    /// before.
    Region update(Graph graph, bool reuse_stale = false);
    /// In place of `update`, for a scene in which nothing but texels and the clock changed.
    Region repeat(bool reuse_stale);
    bool can_repeat() const { return !live_.empty() && !animated_ && !naive(); }
    /// The passes that draw `repaint` of the last scene. They must be run, or `forget` called.
    Plan plan(const Region& repaint);
    /// Assumes that every cached texture is lost. `update` must come next.
    void forget() {
        live_.clear();
        states_.clear();
    }

    /// The picture will go on changing without any new damage.
    bool is_moving() const { return moving_; }
    /// The layer that is the whole picture, untouched, if there is one.
    std::optional<std::uint64_t> sole_layer() const;

private:
    struct State {
        Box wanted; ///< Bounds all that a full repaint would read of the node.
        Box extent;
        Box domain;
        Precision precision = Precision::Byte;
        std::vector<Draw> visible;
        Region redrawn; ///< Where its draws differ from the last graph's.
        Region damage;  ///< This frame's.
        Region valid;   ///< What its cached texture holds.
        Region deferred;
        std::deque<Region> recent; ///< A memory's seed damage, newest first.
        Region to_remember;
    };

    bool naive() const { return graph_.options().naive; }
    Plan outline() const;
    void lay_out(const Node& node, const Box& wanted, State& state) const;
    void advance_memory(const Node& node, State& state, Region& damage);
    void add_memory_passes(Plan& plan);
    void spend_ticks(Plan& plan);

    Graph graph_{{}};
    std::unordered_map<std::uint64_t, State> states_;
    std::vector<State*> live_; ///< For each node; null where nothing on screen depends on it.
    std::unordered_map<std::uint64_t, Region> layer_damage_;
    std::int64_t tick_ = 0;
    std::int64_t tick_planned_ = 0;
    int ticks_spent_ = 0; ///< By the last plan.
    bool animated_ = false;
    bool moving_ = false;
};

} // namespace scrim
