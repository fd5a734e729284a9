#pragma once

#include "filters/frame_work.hpp"
#include "filters/gl/executor.hpp"
#include "filters/plan/planner.hpp"

#include <unordered_set>

namespace scrim {

/// Draws one output's scenes, frame after frame. An effect that the GPU cannot run is bypassed,
/// and reported once, until it is changed. So are the costliest effects of a frame that would be
/// too much work, until then or until the scene has fewer filters.
class Renderer {
public:
    using Report = std::function<void(const std::string&)>;

    Renderer(gl::Device& device, Report report);

    /// Notes texels of a layer that changed.
    void damage(std::uint64_t layer, const Region& texels) { planner_.damage(layer, texels); }
    /// Takes the next scene, and returns the pixels in which it differs from the one before.
    Region update(Scene scene);
    /// Draws `repaint` of that scene, and returns what it drew: all, if an effect had to go.
    /// Throws Error if not even the bare windows can be drawn.
    Region draw(gl::Framebuffer& target, Transform transform, const Region& repaint);
    /// In place of `draw`, when the picture did not change: frees what the scene no longer needs.
    /// Returns what changed after all, because an effect had to go.
    Region skip_frame();

    /// Assumes that every cached texture is out of date. `update` must come next.
    void forget() { planner_.forget(); }

    const Planner& planner() const { return planner_; }
    const Plan& last_plan() const { return plan_; }
    /// Of the last plan that drew anything.
    std::int64_t last_work() const { return last_work_; }
    std::size_t effects_bypassed() const { return bypassed_.size(); }
    /// How often a frame was the first to draw with a program in some state, and so had to wait for
    /// the driver's compiler.
    std::int64_t late_compiles() const { return late_compiles_; }
    std::int64_t texture_bytes() const { return executor_.pool().bytes(); }
    void set_texture_limit(std::int64_t bytes);

private:
    Region replan();
    bool try_to_run(const Region& repaint, gl::Framebuffer* target, Transform transform);
    std::unordered_set<Owner> bypassed_owners() const;
    /// Returns whether it bypassed anything.
    bool shed(const Load& load);
    /// Returns false if none of them is an effect that still shows.
    bool bypass(const std::vector<Owner>& owners, const std::string& cause);
    void note_draws();

    gl::Device& device_;
    Report report_;
    Planner planner_;
    gl::Executor executor_;
    Scene scene_;
    Plan plan_;
    std::unordered_map<Owner, Effect> bypassed_;
    std::vector<Owner> shed_;            ///< Those that were bypassed for the whole frame's sake.
    std::int64_t filters_when_shed_ = 0; ///< In the scene.
    RecentlyUsed<std::string, bool> reported_;
    WorkMeter meter_;
    std::int64_t last_work_ = 0;
    std::int64_t late_compiles_ = 0;
};

} // namespace scrim
