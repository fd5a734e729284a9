#pragma once

#include "filters/frame_work.hpp"

namespace scrim {

/// Holds a picture that is no frame, such as a screenshot, to the limits of a frame's work. A frame
/// must show something and so drops effects, but a picture can be refused.
class PictureBudget {
public:
    explicit PictureBudget(const PlanOptions& options) : options_(options) {}

    /// Call it before `plan` is run. Throws Error if it is too much, with those before it.
    void spend(const Plan& plan);
    /// Likewise for drawing all of `scene`.
    void spend(const Scene& scene);

private:
    PlanOptions options_;
    std::int64_t spent_ = 0;
};

} // namespace scrim
