#pragma once

#include "compositor/planes/assignment.hpp"
#include "control/display_formats.hpp"

namespace scrim::test {

inline constexpr BufferKind xrgb{fourcc_of("XR24")};
inline constexpr BufferKind argb{fourcc_of("AR24")};
inline constexpr BufferKind nv12{fourcc_of("NV12")};

/// Planes numbered from 1, bottom first, each of which takes everything.
inline std::vector<DisplayPlane> able_planes(std::uint32_t count, std::uint32_t primary = 1) {
    std::vector<DisplayPlane> planes;
    for (std::uint32_t id = 1; id <= count; ++id) {
        planes.push_back({.id = id,
                          .is_primary = id == primary,
                          .kinds = {xrgb, argb, nv12},
                          .matrices = {YuvMatrix::Bt601, YuvMatrix::Bt709},
                          .ranges = {YuvRange::Limited, YuvRange::Full}});
    }
    return planes;
}

inline PlaneRequest request_for(std::vector<PlaneCandidate> candidates, Size screen) {
    return {.candidates = std::move(candidates),
            .screen = screen,
            .picture_below = xrgb,
            .picture_above = argb};
}

inline bool accepts_all(const PlaneLayout& /*layout*/) {
    return true;
}

} // namespace scrim::test
