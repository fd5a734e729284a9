#pragma once

#include "compositor/planes/refusal.hpp"
#include "filters/plan/scene.hpp"

#include <functional>
#include <map>

namespace scrim {

/// A DRM format and modifier.
struct BufferKind {
    std::uint32_t format = 0;
    std::uint64_t modifier = 0;
    bool operator==(const BufferKind&) const = default;
};

/// What a scene does not say of a layer.
struct LayerFacts {
    std::optional<BufferKind> dmabuf; ///< With its alpha ignored, if it has any.
    bool is_yuv = false;
    bool is_stream = false; ///< It keeps changing as a whole, so a plane saves more than it costs.
};

/// A layer that a plane could show in the GPU's place.
struct PlaneCandidate {
    std::uint64_t layer = 0;
    Box box;     ///< On the output, upright.
    Rect texels; ///< What of the buffer shows there.
    BufferKind kind;
    std::optional<YuvEncoding> encoding;
    /// The layers that lie over some of it. Unset if an effect or a round corner may do so.
    std::optional<std::vector<std::uint64_t>> covered_by;
    bool operator==(const PlaneCandidate&) const = default;
};

using Refusals = std::map<std::uint64_t, Refusal>; ///< By layer.

struct PlaneCandidates {
    std::vector<PlaneCandidate> layers; ///< Bottom first.
    Refusals refused;                   ///< All the others.
};

/// `transform` is the output's.
PlaneCandidates plane_candidates(const Scene& scene, Transform transform,
                                 const std::function<LayerFacts(const Layer&)>& facts_of);

} // namespace scrim
