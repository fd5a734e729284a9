#include "filters/still.hpp"

#include "filters/compose/layers.hpp"
#include "filters/effects/apply.hpp"
#include "filters/plan/planner.hpp"

namespace scrim {
namespace {

Image image_of_texture(Graph& graph, GLuint texture, Size size, const StillOptions& options) {
    const Box box = Box::of(size);
    Image image = image_of(graph, {{.id = 1,
                                    .texture = texture,
                                    .size = size,
                                    .bounds = box,
                                    .opaque = options.opaque ? box : Box{}}});
    if (options.repeats_edge) {
        image.edge = box;
        image.opaque = options.opaque;
    }
    return image;
}

} // namespace

void filter_texture(gl::Device& device, gl::Executor& executor, GLuint texture, const Chain& chain,
                    gl::Framebuffer& target, const StillOptions& options) {
    const Scene scene{.size = target.size(), .seconds = options.seconds};
    const Box box = Box::of(scene.size);
    Graph graph(device.plan_options());
    graph.begin(0, "picture");
    const Image result = apply_chain({graph, scene, box},
                                     image_of_texture(graph, texture, scene.size, options), chain);
    std::vector<Draw> draws{{graph.paint({solid({0, 0, 0, 0})}, false), box, Blend::Replace}};
    append(draws, result.draws);
    graph.add({.label = "output", .domain = box, .draws = std::move(draws)});

    Planner planner;
    planner.update(std::move(graph));
    executor.run(planner.plan(box), &target);
    device.tidy();
}

void check_filter(gl::Device& device, const DefinitionPtr& definition) {
    Filter filter{definition};
    for (const Parameter& parameter : definition->parameters) {
        // The values are uniforms, so only their types matter here.
        const std::array<std::pair<ParameterType, Value>, 3> others{
            {{ParameterType::Colour, Colour{}},
             {ParameterType::Keyword, std::string()},
             {ParameterType::Image, AssetPtr()}}};
        filter.arguments.emplace_back(0.0F);
        for (const auto& [type, value] : others) {
            if (type == parameter.type) {
                filter.arguments.back() = value;
            }
        }
    }
    const Scene scene{.size = {64, 64}};
    Graph graph(device.plan_options());
    const Image result = apply_filter({graph, scene, Box::of(scene.size)},
                                      image_of_texture(graph, 0, scene.size, {}), filter);
    for (const Draw& draw : result.draws) {
        device.program(*draw.paint);
    }
}

} // namespace scrim
