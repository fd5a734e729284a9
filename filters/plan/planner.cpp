#include "filters/plan/planner.hpp"

#include "filters/plan/damage.hpp"

#include <cmath>
#include <utility>

namespace scrim {
namespace {

/// Past these, working out and drawing the boxes costs more than the pixels between them.
constexpr int most_layer_damage_boxes = 32;
constexpr int most_damage_boxes = 128;

/// Textures come in coarse sizes and stay put while they fit, so a moving window keeps its cache.
Box extent_for(const Box& wanted, const Box& domain, const Box& held) {
    constexpr int step = 64;
    const auto down = [](int value) { return value & -step; };
    const Box snug =
        intersection(Box::between(down(wanted.x), down(wanted.y), down(wanted.right() + step - 1),
                                  down(wanted.bottom() + step - 1)),
                     domain);
    const bool fits =
        held.contains(wanted) && domain.contains(held) && held.pixels() <= 2 * snug.pixels();
    return fits ? held : snug;
}

/// The last frame's damage stays the newest, however long before it the others were.
void grow_older(std::deque<Region>& recent, int by) {
    const Region newest = std::move(recent.front());
    recent.pop_front();
    recent.insert(recent.begin(), recent.empty() ? 1 : by, Region());
    recent.front() |= newest;
    recent.emplace_front();
}

PaintPtr with_ticks(const Paint& paint, int ticks) {
    std::vector<Step> steps = paint.steps();
    for (Uniform& value : steps.front().uniforms) {
        if (value.name == ticks_uniform) {
            value.values = {static_cast<float>(ticks)};
        }
    }
    return std::make_shared<const Paint>(std::move(steps), paint.options());
}

} // namespace

void Planner::set_clock(double seconds) {
    tick_ = std::llround(seconds * ticks_per_second);
}

void Planner::damage(std::uint64_t layer, const Region& texels) {
    Region& damage = layer_damage_[layer];
    damage = (damage | texels).simplified(most_layer_damage_boxes);
}

Region Planner::update(Graph graph, bool reuse_stale) {
    graph_ = std::move(graph);
    const std::vector<Node>& nodes = graph_.nodes();
    std::vector<Box> wanted(nodes.size());
    wanted.back() = nodes.back().domain;
    // A memory goes on while it is hidden, so that what is uncovered has the right past.
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        if (nodes[i].remembers) {
            wanted[i] = wanted[*nodes[i].remembers] = intersection(nodes[i].domain, wanted.back());
        }
    }

    // Back from the output: what of each node could be seen at all.
    std::unordered_map<std::uint64_t, State> previous = std::exchange(states_, {});
    live_.assign(nodes.size(), nullptr);
    animated_ = false;
    for (std::size_t i = nodes.size(); i-- > 0;) {
        const Node& node = nodes[i];
        if (wanted[i].empty()) {
            continue;
        }
        const bool whole = naive() && node.domain.pixels() <= 2 * wanted.back().pixels();
        live_[i] = &(states_[node.key] = std::move(previous[node.key]));
        lay_out(node, whole ? node.domain : wanted[i], *live_[i]);
        for (const Draw& draw : live_[i]->visible) {
            animated_ = animated_ || draw.paint->is_animated();
            draw.paint->for_each_node_input([&](const Input& input) {
                wanted[input.node] = bounding(wanted[input.node], input.reads(draw.area.bounds()));
            });
        }
    }
    return repeat(reuse_stale);
}

void Planner::lay_out(const Node& node, const Box& wanted, State& state) const {
    const Box extent = extent_for(wanted, node.domain, state.extent);
    if (!node.cached || extent != state.extent || node.precision != state.precision ||
        (node.remembers && node.domain != state.domain)) {
        state.valid = {};
    }
    std::vector<Draw> visible =
        naive() ? clipped(node.draws, wanted) : visible_draws(node.draws, wanted);
    state.redrawn = difference(state.visible, visible) & wanted;
    state.visible = std::move(visible);
    state.wanted = wanted;
    state.extent = extent;
    state.domain = node.domain;
    state.precision = node.precision;
    state.valid &= wanted;
}

/// On to the output: what changed in each node.
Region Planner::repeat(bool reuse_stale) {
    const std::function damage_of = [&](const Input& input) -> const Region* {
        if (input.kind == Input::Kind::Node) {
            return live_[input.node] != nullptr ? &live_[input.node]->damage : nullptr;
        }
        const auto found = layer_damage_.find(input.id);
        return input.kind == Input::Kind::Layer && found != layer_damage_.end() ? &found->second
                                                                                : nullptr;
    };
    moving_ = animated_;
    for (std::size_t i = 0; i < live_.size(); ++i) {
        if (live_[i] == nullptr) {
            continue;
        }
        const Node& node = graph_.nodes()[i];
        State& state = *live_[i];
        Region damage = std::exchange(state.redrawn, {}) | damage_read_by(state.visible, damage_of);
        if (node.remembers) {
            advance_memory(node, state, damage);
        } else if (reuse_stale && node.cached && !node.never_stale) {
            state.deferred |= std::exchange(damage, {});
            moving_ = moving_ || !state.deferred.empty();
        } else {
            damage |= naive() ? state.wanted : std::exchange(state.deferred, {});
            damage = damage.simplified(most_damage_boxes);
            state.valid -= damage;
        }
        state.damage = std::move(damage);
    }
    layer_damage_.clear();
    return live_.back() != nullptr ? live_.back()->damage : Region();
}

/// A memory changes where it took pixels over at the end of the last frame, and takes them over
/// wherever its seed changed lately.
void Planner::advance_memory(const Node& node, State& state, Region& damage) {
    const bool last_was_drawn = state.to_remember.empty();
    Region taken;
    for (const Region& past : state.recent) {
        taken |= past;
    }
    const std::size_t frames = node.time_to_catch_up + 1;
    if (state.recent.size() != frames) {
        // It now fades at another pace, so what is left of its past starts over.
        state.recent = {taken};
    } else if (last_was_drawn) {
        grow_older(state.recent, node.ageing == Ageing::ByTicks ? ticks_spent_ : 1);
    }
    state.recent.front() =
        (state.recent.front() | (damage & state.valid)).simplified(most_layer_damage_boxes);
    state.recent.resize(frames);
    state.to_remember = {};
    for (const Region& past : state.recent) {
        state.to_remember |= past & state.wanted;
    }
    moving_ = moving_ || !state.to_remember.empty();
    damage = taken | (state.wanted - state.valid);
}

Plan Planner::outline() const {
    const std::vector<Node>& nodes = graph_.nodes();
    Plan plan;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const Node& node = nodes[i];
        plan.textures.push_back({node.key, node.owner, node.label,
                                 live_[i] != nullptr ? live_[i]->extent : Box{}, node.precision,
                                 node.cached});
    }
    plan.output_uses_stencil =
        live_.back() != nullptr &&
        std::any_of(live_.back()->visible.begin(), live_.back()->visible.end(),
                    [](const Draw& draw) { return draw.needs_stencil(); });
    return plan;
}

Plan Planner::plan(const Region& repaint) {
    const std::vector<Node>& nodes = graph_.nodes();
    Plan plan = outline();
    std::vector<Region> needed(nodes.size());
    needed.back() = repaint;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const Node& node = nodes[i];
        if (live_[i] != nullptr && (node.remembers || (naive() && !repaint.empty()))) {
            needed[i] = live_[i]->wanted;
        }
        if (live_[i] != nullptr && node.remembers) {
            needed[*node.remembers] |= live_[i]->to_remember;
        }
    }

    for (std::size_t i = nodes.size(); i-- > 0;) {
        State* state = live_[i];
        if (state == nullptr) {
            continue;
        }
        const Region asked = needed[i] & state->wanted;
        Region missing = asked - state->valid;
        plan.textures[i].pixels_reused = asked.pixels() - missing.pixels();
        if (missing.empty()) {
            continue;
        }
        Pass pass{.target = i,
                  .region = missing,
                  .keeps_the_rest = i + 1 == nodes.size() ? !missing.contains(state->extent)
                                                          : !state->valid.empty(),
                  .draws = clipped(state->visible, missing)};
        for (const Draw& draw : pass.draws) {
            draw.paint->for_each_node_input([&](const Input& input) {
                needed[input.node] |=
                    draw.area.mapped([&](const Box& box) { return input.reads(box); });
            });
        }
        if (nodes[i].cached) {
            state->valid |= missing;
        }
        plan.passes.push_back(std::move(pass));
    }
    std::reverse(plan.passes.begin(), plan.passes.end());
    spend_ticks(plan);
    add_memory_passes(plan);
    return plan;
}

/// The ticks are no part of the graph, or a picture at rest would be redrawn in every frame.
void Planner::spend_ticks(Plan& plan) {
    const std::int64_t ticks = tick_ - std::exchange(tick_planned_, tick_);
    ticks_spent_ = static_cast<int>(std::clamp<std::int64_t>(ticks, 0, 255));
    for (const Node& node : graph_.nodes()) {
        if (node.ageing != Ageing::ByTicks) {
            continue;
        }
        const auto feeding = std::ranges::find(plan.passes, *node.remembers, &Pass::target);
        if (feeding != plan.passes.end()) {
            for (Draw& draw : feeding->draws) {
                draw.paint = with_ticks(*draw.paint, ticks_spent_);
            }
        }
    }
}

/// Last first, so that a row of memories shifts along by one.
void Planner::add_memory_passes(Plan& plan) {
    const std::vector<Node>& nodes = graph_.nodes();
    for (std::size_t i = nodes.size(); i-- > 0;) {
        if (live_[i] == nullptr || !nodes[i].remembers) {
            continue;
        }
        const std::size_t from = *nodes[i].remembers;
        const Region region = std::exchange(live_[i]->to_remember, {}) &
                              (live_[from] != nullptr ? live_[from]->wanted : Box{});
        if (!region.empty()) {
            const Input source{.id = nodes[from].key, .node = from, .domain = nodes[from].domain};
            plan.passes.push_back(
                {i,
                 region,
                 true,
                 {{graph_.paint({sampled(source)}, false), region, Blend::Replace}}});
        }
    }
}

std::optional<std::uint64_t> Planner::sole_layer() const {
    if (live_.empty() || live_.back() == nullptr || live_.back()->visible.size() != 1) {
        return std::nullopt;
    }
    const Input* input = live_.back()->visible.front().paint->plain_input();
    const bool is_layer = input != nullptr && input->kind == Input::Kind::Layer;
    return is_layer ? std::optional(input->id) : std::nullopt;
}

} // namespace scrim
