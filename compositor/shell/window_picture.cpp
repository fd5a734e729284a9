#include "compositor/shell/window_picture.hpp"

#include "compositor/output/picture_work.hpp"
#include "filters/compose/layers.hpp"
#include "filters/effects/apply.hpp"
#include "filters/gl/executor.hpp"
#include "filters/plan/planner.hpp"

namespace scrim {

gl::Framebuffer drawn_alone(gl::Device& device, SceneWindow window, const Box& area,
                            const Scene& scene) {
    for (Layer& layer : window.layers) {
        layer.bounds = layer.bounds.moved(-area.x, -area.y);
        layer.opaque = layer.opaque.moved(-area.x, -area.y);
    }
    const Box canvas = Box::of(area.size());
    const Scene alone{.size = area.size(), .scale = scene.scale, .seconds = scene.seconds};
    Graph graph(device.plan_options());
    graph.begin(0, "window");
    Image image = image_of(graph, window.layers).within(canvas);
    if (changes_something(window.content)) {
        image = apply_effect({graph, alone, window.geometry.moved(-area.x, -area.y)}, image,
                             window.content);
    }
    std::vector<Draw> draws{{graph.paint({solid({0, 0, 0, 0})}, false), canvas, Blend::Replace}};
    append(draws, clipped(image.draws, canvas));
    graph.add({.label = "output", .domain = canvas, .draws = std::move(draws)});

    Planner planner;
    planner.update(std::move(graph));
    const Plan plan = planner.plan(canvas);
    check_picture_work(plan, device.plan_options());
    gl::Framebuffer target(area.size());
    gl::Executor(device).run(plan, &target);
    return target;
}

} // namespace scrim
