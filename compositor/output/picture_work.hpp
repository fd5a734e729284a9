#pragma once

#include "filters/frame_work.hpp"

// Holds a picture that is no frame, such as a screenshot, to the limits of a frame's work. A frame
// must show something and so drops effects, but a picture can be refused.
namespace scrim {

/// Due before `plan` is run. Throws Error if it is too much.
void check_picture_work(const Plan& plan, const PlanOptions& options);
/// Likewise for drawing all of `scene`.
void check_picture_work(const Scene& scene, const PlanOptions& options);

} // namespace scrim
