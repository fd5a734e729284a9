#pragma once

#include "compositor/planes/assignment.hpp"

#include <string>

namespace scrim {

/// How a window reached the screen.
struct PlaneVerdict {
    std::uint64_t window = 0;
    std::string plane; ///< Such as "overlay plane 42". Empty if the GPU drew all of it.
    Refusal refusal = Refusal::NoPlanes; ///< That of its layer which got furthest.
    bool operator==(const PlaneVerdict&) const = default;
};

/// One for each window that has a layer, bottom first. `planes` names them by layer.
std::vector<PlaneVerdict> verdicts_of(const Scene& scene,
                                      const std::map<std::uint64_t, std::string>& planes,
                                      const Refusals& refused, Refusal of_the_rest);

/// A line for each window, or one for all if they have the same reason.
std::string explain(const std::vector<PlaneVerdict>& verdicts);

} // namespace scrim
