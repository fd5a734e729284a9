#pragma once

#include "filters/base/recently_used.hpp"
#include "filters/compose/scene_graph.hpp"
#include "filters/plan/plan.hpp"

#include <unordered_map>

/// What one frame may ask for, so that drawing it cannot stall the screen. docs/robustness.md has
/// the reasons for the numbers.
namespace scrim {

/// Work is counted in texture reads, and all else is converted to those.
constexpr std::int64_t most_work = 1'000'000'000;
/// Counted before any plan is made, since planning is work too.
constexpr std::int64_t most_filters = 2048;

/// A quantity that is limited for the frame as a whole, and the effects that it comes from.
struct Load {
    std::int64_t total = 0;
    std::int64_t limit = 0;
    const char* unit = "";
    std::unordered_map<Owner, std::int64_t> by_owner;

    bool is_over() const { return total > limit; }
    /// The end of a sentence that begins with "a frame would have".
    std::string excess() const;
};

/// Adds up the work of plans. It remembers what it found in each filter's GLSL.
class WorkMeter {
public:
    Load work_of(const Plan& plan);

private:
    double filter_work_per_pixel(const Paint& paint);

    RecentlyUsed<std::uint64_t, double> filters_;
};

Load filters_of(const Scene& scene, const std::unordered_set<Owner>& bypassed = {});
/// Of the effect with the most pixels in its passes, which is its only owner.
Load largest_effect_of(const Plan& plan);

/// The effects to bypass so that `load` would fit: the costliest first, and those of protected
/// windows only after all others. None of them is in `bypassed`.
std::vector<Owner> effects_to_shed(const Load& load, const Scene& scene,
                                   const std::unordered_set<Owner>& bypassed);

/// `visit` takes the window (null for the output), the slot and its effect.
template <typename Visit>
void for_each_effect(const Scene& scene, Visit visit) {
    const SceneWindow* const output = nullptr;
    visit(output, Slot::Content, scene.content);
    visit(output, Slot::Dither, Effect());
    for (const SceneWindow& window : scene.windows) {
        visit(&window, Slot::Content, window.content);
        visit(&window, Slot::Backdrop, window.backdrop);
        visit(&window, Slot::Surround, window.surround);
    }
}

inline std::uint64_t id_of(const SceneWindow* window) {
    return window != nullptr ? window->id : 0;
}

} // namespace scrim
