#include "compositor/output/picture_budget.hpp"

#include "filters/base/error.hpp"
#include "filters/plan/planner.hpp"

namespace scrim {
namespace {

void refuse_picture_if_over(const Load& load) {
    if (load.is_over()) {
        throw Error(ErrorKind::LimitExceeded, "the picture would have " + load.excess());
    }
}

} // namespace

void PictureBudget::spend(const Plan& plan) {
    // The naive mode is slow on purpose, and must show what the others would.
    if (!options_.naive) {
        Load work = WorkMeter().work_of(plan);
        work.total = spent_ += work.total;
        refuse_picture_if_over(work);
    }
    refuse_picture_if_over(largest_effect_of(plan));
}

void PictureBudget::spend(const Scene& scene) {
    Planner planner;
    spend(planner.plan(planner.update(graph_of(scene, options_))));
}

} // namespace scrim
