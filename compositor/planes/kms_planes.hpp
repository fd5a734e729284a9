#pragma once

#include "compositor/planes/assignment.hpp"
#include "compositor/planes/kms_properties.hpp"

namespace scrim {

/// The CRTC that drives a connector, and the planes that it can have, but for the cursor's.
struct KmsPlanes {
    KmsProperties crtc;
    std::vector<DisplayPlane> planes; ///< Bottom first. Empty if they cannot be driven.
    std::map<std::uint32_t, KmsProperties> properties; ///< By plane.

    /// The connector must be lit.
    static KmsPlanes of_connector(int fd, std::uint32_t connector);
};

/// One plane's part of an atomic commit.
struct PlaneSetting {
    std::uint32_t framebuffer = 0; ///< 0 switches the plane off.
    Rect source;
    Box destination;
    std::optional<YuvEncoding> encoding;
};

/// The values that the plane's properties must have for it, by their ids.
std::map<std::uint32_t, std::uint64_t> values_for(const PlaneSetting& setting,
                                                  const KmsProperties& plane, std::uint32_t crtc);

} // namespace scrim
