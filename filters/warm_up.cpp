#include "filters/warm_up.hpp"

#include "filters/base/hash.hpp"
#include "filters/chain/transition.hpp"
#include "filters/frame_work.hpp"
#include "filters/plan/planner.hpp"

#include <cmath>

namespace scrim {
namespace {

constexpr Size sample_size{600, 400};

/// A blur uses other passes at each halving of its sigma and once between, whether it grows or
/// shrinks.
constexpr std::array moments{0.0F,    1 / 64.F, 1 / 32.F, 1 / 16.F,  1 / 8.F,   1 / 4.F,  1 / 2.F,
                             5 / 8.F, 3 / 4.0F, 7 / 8.0F, 15 / 16.F, 31 / 32.F, 63 / 64.F};

SceneWindow sample_window(std::uint64_t id, const Box& box, bool opaque, Channels channels) {
    return {.id = id,
            .layers = {{.id = id,
                        .size = box.size(),
                        .channels = channels,
                        .bounds = box,
                        .opaque = opaque ? box : Box{}}},
            .geometry = box};
}

/// Turns a window as it ends up into the same window on its way from `from`.
void rewind(SceneWindow& window, const SceneWindow& from, float progress) {
    window.opacity = std::lerp(from.opacity, window.opacity, progress);
    window.corner_radius = std::lerp(from.corner_radius, window.corner_radius, progress);
    window.depth = std::lerp(from.depth, window.depth, progress);
    window.content = interpolate(from.content, window.content, progress);
    window.backdrop = interpolate(from.backdrop, window.backdrop, progress);
    window.surround = interpolate(from.surround, window.surround, progress);
    shift(window, static_cast<int>((from.geometry.x - window.geometry.x) * (1 - progress)),
          static_cast<int>((from.geometry.y - window.geometry.y) * (1 - progress)));
}

Scene between(const Scene& start, Scene scene, float progress) {
    scene.content = interpolate(start.content, scene.content, progress);
    std::unordered_map<std::uint64_t, const SceneWindow*> leaving;
    for (const SceneWindow& window : start.windows) {
        leaving.emplace(window.id, &window);
    }
    for (SceneWindow& window : scene.windows) {
        if (const auto stays = leaving.extract(window.id)) {
            rewind(window, *stays.mapped(), progress);
        } else {
            window.opacity *= progress;
        }
    }
    for (std::size_t place = 0; place < start.windows.size(); ++place) {
        if (leaving.contains(start.windows[place].id)) {
            scene.windows
                .insert(scene.windows.begin() + std::min(place, scene.windows.size()),
                        start.windows[place])
                ->opacity *= 1 - progress;
        }
    }
    return scene;
}

double fullness(const Load& load) {
    return static_cast<double>(load.total) / static_cast<double>(load.limit);
}

/// Plans a whole frame. Returns the limit that it passes, or else gives `use` its plans.
std::optional<Load> try_frame(const Scene& scene, const PlanOptions& options,
                              const std::function<void(const Plan&)>& use) {
    if (Load filters = filters_of(scene); filters.is_over()) {
        return filters;
    }
    Graph graph = graph_of(scene, options);
    const bool remembers = std::ranges::any_of(
        graph.nodes(), [](const Node& node) { return node.remembers.has_value(); });
    Planner planner;
    const Plan plan = planner.plan(planner.update(std::move(graph)));
    if (Load work = WorkMeter().work_of(plan); work.is_over() && !options.naive) {
        return work;
    }
    if (Load largest = largest_effect_of(plan); largest.is_over()) {
        return largest;
    }
    use(plan);
    // A memory has passes of its own once something moves.
    if (remembers) {
        for (const SceneWindow& window : scene.windows) {
            for (const Layer& layer : window.layers) {
                planner.damage(layer.id, Box::of(layer.size));
            }
        }
        use(planner.plan(planner.repeat(false)));
    }
    return std::nullopt;
}

} // namespace

void shift(SceneWindow& window, int right, int down) {
    if (right == 0 && down == 0) {
        return;
    }
    for (Layer& layer : window.layers) {
        layer.bounds = layer.bounds.moved(right, down);
        layer.opaque = layer.opaque.moved(right, down);
    }
    window.geometry = window.geometry.moved(right, down);
    if (window.backdrop_shape) {
        window.backdrop_shape = window.backdrop_shape->moved(right, down);
    }
    if (window.clip) {
        window.clip = window.clip->moved(right, down);
    }
}

/// A wallpaper, a translucent window on it, and two windows that may have the effect.
SceneChange sample_change(const EffectUse& use) {
    Scene bare{.size = sample_size,
               .scale = use.scale,
               .windows = {sample_window(1, Box::of(sample_size), true, use.channels),
                           sample_window(2, {40, 40, 90, 90}, false, use.channels),
                           sample_window(3, {60, 60, 300, 300}, false, use.channels)}};
    if (!use.content.empty()) {
        bare.windows.push_back(sample_window(4, {300, 60, 290, 290}, true, use.channels));
    }
    if (use.shaped_by_alpha) {
        // Partly known, so that it has both masked and plain glass.
        bare.windows[2].layers[0].alpha = {Box{0, 0, 300, 300}, Box{100, 100, 100, 100}};
    }
    for (std::size_t i = 2; i < bare.windows.size(); ++i) {
        bare.windows[i].corner_radius = use.rounded ? 8 : 0;
        bare.windows[i].backdrop_alpha = use.shaped_by_alpha ? 0.5F : 0;
    }
    SceneChange change{bare, bare, bare};
    change.end.content = use.output;
    for (std::size_t i = 2; i < bare.windows.size(); ++i) {
        change.end.windows[i].content = use.content;
        change.end.windows[i].backdrop = use.backdrop;
        change.end.windows[i].surround = use.surround;
    }
    return change;
}

Rehearsal rehearse(const std::vector<SceneChange>& changes, const PlanOptions& options,
                   bool by_size) {
    Rehearsal rehearsal;
    std::unordered_set<std::uint64_t> seen;
    const auto note_states = [&](const Plan& plan) {
        for (const Pass& pass : plan.passes) {
            for (const Draw& draw : pass.draws) {
                // One state may read several files, and each has to be uploaded.
                Hash key;
                key.add(gl::DrawState::key_of(plan, pass, draw, by_size));
                draw.paint->for_each_input(
                    [&](const Input& input) { key.add(input.asset ? input.asset->id : 0); });
                if (seen.insert(key.value()).second) {
                    rehearsal.states.emplace_back(plan, pass, draw, by_size);
                }
            }
        }
    };
    for (const SceneChange& change : changes) {
        std::optional<Load> over = try_frame(change.end, options, note_states);
        for (std::size_t i = 0; change.start && !over && i < moments.size(); ++i) {
            over = try_frame(between(*change.start, change.end, moments[i]), options, note_states);
        }
        if (!over) {
            continue;
        }
        const std::optional<Load> already = try_frame(change.now, options, [](const Plan&) {});
        if (!already || fullness(*over) > fullness(*already)) {
            rehearsal.excess.emplace(ErrorKind::LimitExceeded,
                                     "with this change a frame would have " + over->excess());
        }
    }
    return rehearsal;
}

} // namespace scrim
