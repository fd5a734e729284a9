#pragma once

#include "filters/plan/scene.hpp"

#include <span>

namespace scrim {

/// The output whose windows `output` shows, which is itself if it is no mirror. `mirror_of` has,
/// for each output, the one that its rule names, if that is there. A chain is followed to its end.
/// An output that leads back to itself is no mirror.
std::size_t end_of_mirrors(std::span<const std::optional<std::size_t>> mirror_of,
                           std::size_t output);

/// Gives `mirror` the windows of `source`, centred and as large as they fit with their shape kept.
void fit_windows_into(Scene& mirror, Scene source);

} // namespace scrim
