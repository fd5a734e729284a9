#include "compositor/output/picture_work.hpp"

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

void check_picture_work(const Plan& plan, const PlanOptions& options) {
    // The naive mode is slow on purpose, and must show what the others would.
    if (!options.naive) {
        refuse_picture_if_over(WorkMeter().work_of(plan));
    }
    refuse_picture_if_over(largest_effect_of(plan));
}

void check_picture_work(const Scene& scene, const PlanOptions& options) {
    Planner planner;
    check_picture_work(planner.plan(planner.update(graph_of(scene, options))), options);
}

} // namespace scrim
