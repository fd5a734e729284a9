#include "filters/renderer.hpp"

#include "filters/compose/scene_graph.hpp"
#include "filters/gl/draw_state.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

constexpr std::size_t most_report_bytes = std::size_t{64} << 10U;

/// For a load of one effect.
void refuse_if_over(const Load& load) {
    if (load.is_over()) {
        throw gl::EffectFailure(load.by_owner.begin()->first,
                                {ErrorKind::LimitExceeded,
                                 fmt::format("a frame may have {} {}", load.limit, load.unit)});
    }
}

} // namespace

Renderer::Renderer(gl::Device& device, Report report)
    : device_(device), report_(std::move(report)), executor_(device) {}

Region Renderer::update(Scene scene) {
    planner_.set_clock(scene.seconds);
    scene_.seconds = scene.seconds;
    scene_.reuse_stale = scene.reuse_stale;
    if (planner_.can_repeat() && scene == scene_) {
        return planner_.repeat(scene.reuse_stale);
    }
    scene_ = std::move(scene);
    if (!shed_.empty() && filters_of(scene_).total < filters_when_shed_) {
        for (const Owner owner : std::exchange(shed_, {})) {
            bypassed_.erase(owner);
        }
    }
    if (!bypassed_.empty()) {
        std::unordered_map<Owner, Effect> unchanged;
        for_each_effect(scene_, [&](const SceneWindow* window, Slot slot, const Effect& effect) {
            const auto found = bypassed_.find(owner_of(id_of(window), slot));
            if (found != bypassed_.end() && found->second == effect) {
                unchanged.insert(bypassed_.extract(found));
            }
        });
        bypassed_ = std::move(unchanged);
    }
    std::erase_if(shed_, [this](Owner owner) { return !bypassed_.contains(owner); });
    while (shed(filters_of(scene_, bypassed_owners()))) {
    }
    return replan();
}

std::unordered_set<Owner> Renderer::bypassed_owners() const {
    std::unordered_set<Owner> owners;
    for (const auto& [owner, effect] : bypassed_) {
        owners.insert(owner);
    }
    return owners;
}

Region Renderer::replan() {
    return planner_.update(graph_of(scene_, device_.plan_options(), bypassed_owners()),
                           scene_.reuse_stale);
}

Region Renderer::draw(gl::Framebuffer& target, Transform transform, const Region& repaint) {
    const Box canvas = Box::of(scene_.size);
    Region region = device_.plan_options().naive ? canvas : repaint & canvas;
    while (!try_to_run(region, &target, transform)) {
        region = replan();
    }
    return region;
}

Region Renderer::skip_frame() {
    return try_to_run({}, nullptr, Transform::Normal) ? Region() : replan();
}

bool Renderer::try_to_run(const Region& repaint, gl::Framebuffer* target, Transform transform) {
    try {
        plan_ = planner_.plan(repaint);
        refuse_if_over(largest_effect_of(plan_));
        const Load work = meter_.work_of(plan_);
        // The naive mode is slow on purpose, and must show what the others would.
        if (!device_.plan_options().naive && shed(work)) {
            planner_.forget();
            return false;
        }
        executor_.run(plan_, target, transform);
        last_work_ = plan_.passes.empty() ? last_work_ : work.total;
        note_draws();
        device_.tidy();
        return true;
    } catch (const gl::EffectFailure& failure) {
        planner_.forget();
        executor_.pool().clear();
        if (!bypass({failure.owner}, failure.what())) {
            throw Error(failure);
        }
        return false;
    }
}

void Renderer::note_draws() {
    const bool by_size = device_.capabilities().is_software;
    for (const Pass& pass : plan_.passes) {
        if (plan_.fill_of(pass)) {
            continue;
        }
        for (const Draw& draw : pass.draws) {
            const std::uint64_t state = gl::DrawState::key_of(plan_, pass, draw, by_size);
            late_compiles_ += device_.note_drawn(*draw.paint, state) ? 1 : 0;
        }
    }
}

bool Renderer::shed(const Load& load) {
    if (!load.is_over()) {
        return false;
    }
    const std::vector<Owner> owners = effects_to_shed(load, scene_, bypassed_owners());
    shed_.insert(shed_.end(), owners.begin(), owners.end());
    filters_when_shed_ = filters_of(scene_).total;
    return bypass(owners, fmt::format("a frame may have {} {}", load.limit, load.unit));
}

bool Renderer::bypass(const std::vector<Owner>& owners, const std::string& cause) {
    // A window's corners and depth of field have no chain of their own, but go with its content.
    const std::unordered_set<Owner> chosen(owners.begin(), owners.end());
    std::vector<std::string> names;
    for_each_effect(scene_, [&](const SceneWindow* window, Slot slot, const Effect& effect) {
        const Owner owner = owner_of(id_of(window), slot);
        if (chosen.contains(owner) && bypassed_.emplace(owner, effect).second) {
            names.push_back(name_of(id_of(window), slot));
        }
    });
    if (names.empty()) {
        return false;
    }
    const std::string message =
        names.size() == 1 ? fmt::format("the effect in {} is bypassed: {}", names.front(), cause)
                          : fmt::format("the effect in {} and {} more are bypassed: {}",
                                        names.front(), names.size() - 1, cause);
    if (reported_.find(message) == nullptr) {
        reported_.add(message, true, 2 * message.size());
        reported_.trim_to(most_report_bytes);
        report_(message);
    }
    return true;
}

void Renderer::set_texture_limit(std::int64_t bytes) {
    executor_.pool().set_limit(bytes);
    bypassed_.clear();
    // So that the next scene is planned anew, even if it is the same.
    scene_ = {};
}

} // namespace scrim
