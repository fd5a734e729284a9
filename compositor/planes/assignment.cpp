#include "compositor/planes/assignment.hpp"

#include <drm_fourcc.h>

#include <numeric>
#include <set>

namespace scrim {
namespace {

using Shows = PlaneUse::Shows;
using Chosen = std::set<std::size_t>;

class Assigner {
public:
    Assigner(const PlaneRequest& request, const std::vector<DisplayPlane>& planes,
             const std::function<bool(const PlaneLayout&)>& display_accepts)
        : request_(request), planes_(planes), display_accepts_(display_accepts) {}

    /// A layout that shows those candidates, or why there is none.
    std::variant<PlaneLayout, Refusal> lay_out(const Chosen& chosen) {
        was_refused_ = false;
        std::vector<PlaneLayout> stacks = stacks_for(chosen);
        for (std::size_t i = 0; i < stacks.size(); ++i) {
            // So that a stack that cannot work leaves tests for those after it.
            tests_kept_back_ = tests_left_ - tests_left_ / static_cast<int>(stacks.size() - i);
            if (place(stacks[i], 0, 0, false)) {
                return stacks[i];
            }
        }
        return was_refused_ ? Refusal::ByDisplay : Refusal::NoPlaneLeft;
    }

private:
    /// The orders of layers and picture that give the right screen, the cheapest first.
    std::vector<PlaneLayout> stacks_for(const Chosen& chosen) const {
        PlaneLayout layers;
        Region filled;
        bool uncovered = !request_.has_cursor;
        for (const std::size_t index : chosen) {
            const PlaneCandidate& candidate = request_.candidates[index];
            layers.push_back({.candidate = index});
            filled |= candidate.box;
            uncovered = uncovered && candidate.covered_by &&
                        std::ranges::all_of(*candidate.covered_by, [&](std::uint64_t layer) {
                            return is_among(chosen, layer);
                        });
        }
        const auto with_picture = [&](bool below, bool above) {
            PlaneLayout stack = layers;
            stack.insert(stack.begin(), below ? 1 : 0, {.shows = Shows::PictureBelow});
            stack.insert(stack.end(), above ? 1 : 0, {.shows = Shows::PictureAbove});
            return stack;
        };
        std::vector<PlaneLayout> stacks;
        if (uncovered && filled.contains(Box::of(request_.screen))) {
            stacks.push_back(layers);
        }
        if (uncovered) {
            stacks.push_back(with_picture(true, false));
        }
        stacks.push_back(with_picture(false, true));
        // Many a primary plane takes no YUV and must fill the screen, yet cannot be switched off.
        stacks.push_back(with_picture(true, true));
        return stacks;
    }

    bool is_among(const Chosen& chosen, std::uint64_t layer) const {
        return std::ranges::any_of(
            chosen, [&](std::size_t index) { return request_.candidates[index].layer == layer; });
    }

    bool suits(const DisplayPlane& plane, const PlaneUse& use) const {
        if (use.shows == Shows::Layer) {
            const PlaneCandidate& candidate = request_.candidates[use.candidate];
            return plane.takes(candidate.kind) &&
                   (!candidate.encoding || plane.takes(*candidate.encoding));
        }
        const bool above = use.shows == Shows::PictureAbove;
        const std::optional<BufferKind>& kind =
            above ? request_.picture_above : request_.picture_below;
        return kind && plane.takes(*kind) && (!above || plane.blends_premultiplied);
    }

    /// Whether the planes from `from` on could hold the stack from `at` on, by what they say.
    bool could_hold(const PlaneLayout& stack, std::size_t at, std::size_t from) const {
        for (; at < stack.size() && from < planes_.size(); ++from) {
            at += suits(planes_[from], stack[at]) ? 1 : 0;
        }
        return at == stack.size();
    }

    /// Finds planes for the stack from `at` on. Each step is tested, so a refusal is met early.
    bool place(PlaneLayout& stack, std::size_t at, std::size_t from, bool has_primary) {
        if (at == stack.size()) {
            return has_primary;
        }
        for (std::size_t index = from; index < planes_.size(); ++index) {
            const DisplayPlane& plane = planes_[index];
            const bool with_primary = has_primary || plane.is_primary;
            stack[at].plane = plane.id;
            if (suits(plane, stack[at]) && could_hold(stack, at + 1, index + 1) &&
                (!with_primary || accepts({stack.data(), &stack[at] + 1})) &&
                place(stack, at + 1, index + 1, with_primary)) {
                return true;
            }
            if (plane.is_primary) {
                break;
            }
        }
        return false;
    }

    bool accepts(const PlaneLayout& layout) {
        const auto known = std::ranges::find(answers_, layout, &Answer::first);
        bool accepted = known != answers_.end() && known->second;
        if (known == answers_.end() && tests_left_ > tests_kept_back_) {
            --tests_left_;
            accepted = answers_.emplace_back(layout, display_accepts_(layout)).second;
        }
        was_refused_ = was_refused_ || !accepted;
        return accepted;
    }

    using Answer = std::pair<PlaneLayout, bool>;

    const PlaneRequest& request_;
    const std::vector<DisplayPlane>& planes_;
    const std::function<bool(const PlaneLayout&)>& display_accepts_;
    std::vector<Answer> answers_;
    int tests_left_ = most_test_commits;
    int tests_kept_back_ = 0;
    bool was_refused_ = false;
};

std::optional<Refusal> misfit_of(const PlaneCandidate& candidate,
                                 const std::vector<DisplayPlane>& planes) {
    std::optional<Refusal> misfit = Refusal::Format;
    for (const DisplayPlane& plane : planes) {
        if (plane.takes(candidate.kind)) {
            if (!candidate.encoding || plane.takes(*candidate.encoding)) {
                return std::nullopt;
            }
            misfit = Refusal::Encoding;
        }
    }
    return misfit;
}

} // namespace

bool DisplayPlane::takes(const BufferKind& kind) const {
    return std::ranges::any_of(kinds, [&](const BufferKind& own) {
        return own.format == kind.format &&
               (own.modifier == kind.modifier || kind.modifier == DRM_FORMAT_MOD_INVALID);
    });
}

bool DisplayPlane::takes(const YuvEncoding& encoding) const {
    return std::ranges::count(matrices, encoding.matrix) > 0 &&
           std::ranges::count(ranges, encoding.range) > 0;
}

PlaneAssignment assign_planes(const PlaneRequest& request, const std::vector<DisplayPlane>& planes,
                              const std::function<bool(const PlaneLayout&)>& display_accepts) {
    const auto worth = [&](std::size_t index) {
        const PlaneCandidate& candidate = request.candidates[index];
        return std::tuple(candidate.encoding.has_value(), candidate.box.pixels(), index);
    };
    std::vector<std::size_t> by_worth(request.candidates.size());
    std::iota(by_worth.begin(), by_worth.end(), 0);
    std::ranges::sort(by_worth, std::greater(), worth);

    PlaneAssignment assignment;
    Assigner assigner(request, planes, display_accepts);
    Chosen chosen;
    for (const std::size_t index : by_worth) {
        const PlaneCandidate& candidate = request.candidates[index];
        const std::optional<Refusal> misfit = misfit_of(candidate, planes);
        chosen.insert(index);
        auto outcome = misfit ? *misfit : assigner.lay_out(chosen);
        if (auto* layout = std::get_if<PlaneLayout>(&outcome)) {
            assignment.layout = std::move(*layout);
        } else {
            assignment.refused[candidate.layer] = std::get<Refusal>(outcome);
            chosen.erase(index);
        }
    }
    return assignment;
}

} // namespace scrim
