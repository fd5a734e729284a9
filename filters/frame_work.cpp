#include "filters/frame_work.hpp"

#include "filters/catalogue/glsl_work.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace scrim {
namespace {

// What each costs whatever its size. A program may have to be compiled, and takes memory.
constexpr std::int64_t work_of_a_draw = 10'000;
constexpr std::int64_t work_of_a_pass = 250'000;
constexpr std::int64_t work_of_a_program = 8'000'000;

constexpr std::size_t bytes_for_a_filter = 128;
constexpr std::size_t most_bytes_for_filters = std::size_t{64} << 10U;

/// A shader works out for itself where to read a table or an image, and may do so several times.
constexpr std::size_t reads_without_taps = 4;

std::int64_t reads_per_pixel(const Paint& paint) {
    std::size_t reads = 0;
    paint.for_each_input([&](const Input& input) {
        const std::size_t taps = input.sampling.taps.size();
        const std::size_t planes = input.yuv ? 1 + input.yuv->textures() : 1;
        reads += (taps == 0 ? reads_without_taps : taps) * planes * (input.averages_yuv() ? 4 : 1);
    });
    return static_cast<std::int64_t>(reads);
}

} // namespace

std::string Load::excess() const {
    return fmt::format("{} {}, which is over the limit of {}", total, unit, limit);
}

double WorkMeter::filter_work_per_pixel(const Paint& paint) {
    double work = 0;
    for (const Step& step : paint.steps()) {
        if (!step.filter) {
            work += 1;
        } else if (const double* known = filters_.find(step.filter->id)) {
            work += *known;
        } else {
            work += filters_.add(step.filter->id, work_per_pixel(*step.filter), bytes_for_a_filter);
        }
    }
    return work;
}

Load WorkMeter::work_of(const Plan& plan) {
    filters_.trim_to(most_bytes_for_filters);
    Load load{.limit = most_work, .unit = "units of work"};
    const auto charge = [&](Owner owner, std::int64_t work) {
        load.total += work;
        load.by_owner[owner] += work;
    };
    std::unordered_set<std::uint64_t> programs;
    for (const Pass& pass : plan.passes) {
        const Owner of_pass = plan.textures[pass.target].owner;
        charge(of_pass, work_of_a_pass);
        for (const Draw& draw : pass.draws) {
            // An effect pays for reading what lies under it, but not for filters fused into that.
            const Owner of_paint = draw.paint->options().owner;
            const std::int64_t pixels =
                draw.area.pixels() * std::max<std::int64_t>(1, draw.paint->samples());
            charge(plan.is_output(pass) ? of_paint : of_pass,
                   work_of_a_draw + pixels * reads_per_pixel(*draw.paint));
            charge(of_paint,
                   static_cast<std::int64_t>(pixels * filter_work_per_pixel(*draw.paint)) +
                       (programs.insert(draw.paint->program()).second ? work_of_a_program : 0));
        }
    }
    return load;
}

Load filters_of(const Scene& scene, const std::unordered_set<Owner>& bypassed) {
    Load load{.limit = most_filters, .unit = "filters"};
    for_each_effect(scene, [&](const SceneWindow* window, Slot slot, const Effect& effect) {
        if (effect.empty() || (window != nullptr && window->opacity <= 0)) {
            return;
        }
        if (const Owner owner = owner_of(id_of(window), slot); !bypassed.contains(owner)) {
            for (const WeightedChain& part : effect) {
                load.total += std::ssize(part.chain);
                load.by_owner[owner] += std::ssize(part.chain);
            }
        }
    });
    return load;
}

Load largest_effect_of(const Plan& plan) {
    const std::int64_t screen =
        std::max<std::int64_t>(plan.textures.back().extent.pixels(), 1280 * 720);
    std::unordered_map<Owner, std::int64_t> pixels{{0, 0}};
    for (const Pass& pass : plan.passes) {
        pixels[plan.textures[pass.target].owner] += plan.is_output(pass) ? 0 : pass.region.pixels();
    }
    const auto& [owner, most] =
        *std::ranges::max_element(pixels, {}, [](const auto& entry) { return entry.second; });
    const std::int64_t screens = (most + screen - 1) / screen;
    return {.total = screens,
            .limit = 48,
            .unit = "screens of pixels in the passes of one effect",
            .by_owner = {{owner, screens}}};
}

std::vector<Owner> effects_to_shed(const Load& load, const Scene& scene,
                                   const std::unordered_set<Owner>& bypassed) {
    struct Candidate {
        Owner owner;
        bool is_protected;
        std::int64_t share;
    };
    std::vector<Candidate> candidates;
    std::int64_t defocusing = 0;
    for_each_effect(scene, [&](const SceneWindow* window, Slot slot, const Effect& effect) {
        const Owner owner = owner_of(id_of(window), slot);
        const auto found = load.by_owner.find(owner);
        const std::int64_t share = found != load.by_owner.end() ? found->second : 0;
        if (!effect.empty() && !bypassed.contains(owner) && (share > 0 || window == nullptr)) {
            candidates.push_back({owner, window != nullptr && window->is_protected, share});
        } else if (effect.empty() && window != nullptr && window->depth != 0) {
            defocusing += share;
        }
    });
    // The output's depth of field is drawn with each window.
    if (!candidates.empty() && candidates.front().owner == owner_of(0, Slot::Content)) {
        candidates.front().share += defocusing;
    }
    std::ranges::stable_sort(candidates, {}, [](const Candidate& candidate) {
        return std::tuple(candidate.is_protected, -candidate.share);
    });

    std::vector<Owner> shed;
    std::int64_t left = load.total;
    for (const Candidate& candidate : candidates) {
        // Shares are estimates, so a protected window's effect goes only once a new plan says so.
        if (left <= load.limit || (candidate.is_protected && !candidates.front().is_protected)) {
            break;
        }
        shed.push_back(candidate.owner);
        left -= candidate.share;
    }
    return shed;
}

} // namespace scrim
