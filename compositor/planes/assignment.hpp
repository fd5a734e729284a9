#pragma once

#include "compositor/planes/candidates.hpp"

namespace scrim {

/// What a plane says that it can do. Whether it will is known only from a test commit.
struct DisplayPlane {
    std::uint32_t id = 0;
    bool is_primary = false;
    std::vector<BufferKind> kinds;
    bool blends_premultiplied = true;
    /// A plane that cannot be told is taken to have the first of each.
    std::vector<YuvMatrix> matrices{YuvMatrix::Bt601};
    std::vector<YuvRange> ranges{YuvRange::Limited};

    bool takes(const BufferKind& kind) const;
    bool takes(const YuvEncoding& encoding) const;
};

/// What one plane shows.
struct PlaneUse {
    enum class Shows {
        Layer,
        PictureBelow, ///< The GPU's picture, with its alpha ignored.
        PictureAbove, ///< The GPU's picture, with holes for the planes under it.
    };

    std::uint32_t plane = 0;
    Shows shows = Shows::Layer;
    std::size_t candidate = 0; ///< For a layer.
    bool operator==(const PlaneUse&) const = default;
};

using PlaneLayout = std::vector<PlaneUse>; ///< Bottom first.

struct PlaneRequest {
    std::vector<PlaneCandidate> candidates; ///< Bottom first.
    Size screen;
    bool has_cursor = false; ///< It is drawn into the picture, and may be anywhere.
    /// The kinds in which the GPU's picture can be had. Unset if it cannot.
    std::optional<BufferKind> picture_below;
    std::optional<BufferKind> picture_above;
    bool operator==(const PlaneRequest&) const = default;
};

struct PlaneAssignment {
    PlaneLayout layout; ///< Empty if everything is to be composed.
    Refusals refused;
};

constexpr int most_test_commits = 48;

/// Puts as many candidates on `planes` (bottom first) as the display accepts, video first and then
/// the largest. It asks `display_accepts` at most `most_test_commits` times.
PlaneAssignment assign_planes(const PlaneRequest& request, const std::vector<DisplayPlane>& planes,
                              const std::function<bool(const PlaneLayout&)>& display_accepts);

} // namespace scrim
