#include "filters/plan/image.hpp"

#include "filters/plan/footprint.hpp"

namespace scrim {
namespace {

/// A hole hides what is under it too, but leaves no alpha.
Region opaque_part(const std::vector<Draw>& draws) {
    Region area;
    for (const Draw& draw : draws) {
        if (draw.hides() && draw.paint->opaque()) {
            area |= draw.area;
        } else if (draw.blend == Blend::Replace || draw.blend == Blend::Erase) {
            area -= draw.area;
        }
    }
    return area;
}

Image as_texture(Graph& graph, const Image& image, Node node) {
    const Region area = area_of(image.draws);
    // A transparent ring makes the texture's repeated edge transparent.
    node.domain = image.edge ? *image.edge : area.bounds().grown(1);
    node.label = image.label;
    node.draws.push_back({graph.paint({solid({0, 0, 0, 0})}, false), node.domain, Blend::Replace});
    for (Draw draw : image.draws) {
        draw.blend = image.flat ? Blend::Replace : draw.blend;
        node.draws.push_back(std::move(draw));
    }
    const Input input = graph.add(std::move(node));

    Image result{.edge = image.edge,
                 .opaque = image.opaque,
                 .flat = true,
                 .texture = input,
                 .exact_edge = image.exact_edge};
    const Region solid_area = image.opaque ? area : opaque_part(image.draws);
    for (const bool opaque : {true, false}) {
        if (Region part = opaque ? solid_area : area - solid_area; !part.empty()) {
            result.draws.push_back({graph.paint({sampled(input)}, opaque), std::move(part)});
        }
    }
    return result;
}

PaintPtr followed_by(const Graph& graph, const Paint& paint, const Step& step) {
    std::vector<Step> steps = paint.steps();
    steps.push_back(step);
    return graph.paint(std::move(steps), paint.options().opaque_source, paint.options().mesh_cell);
}

/// A flat image as a texture of floats. What is smooth stays as it is, for `detail_of` to find.
Image unfused(Graph& graph, Image image) {
    const Region all = area_of(image.draws);
    // A float keeps what is beyond 0 to 1, and a source is clamped only if a step follows it.
    Step keep = fade(1);
    keep.changes_alpha = false;
    Image clamped = image;
    for (Draw& draw : clamped.draws) {
        if (draw.paint->steps().size() == 1 && !draw.paint->is_plain()) {
            draw.paint = followed_by(graph, *draw.paint, keep);
        }
    }
    const Image exact = stored(graph, clamped, {.precision = Precision::Float});
    std::erase_if(image.draws, [](const Draw& draw) { return !is_smooth(*draw.paint); });
    append(image.draws, clipped(exact.draws, all - area_of(image.draws)));
    return image;
}

} // namespace

Image Image::within(const Region& area) const {
    return {.draws = clipped(draws, area), .flat = flat, .label = label};
}

Image Image::ending_at(const Box& box) const {
    if (edge == box) {
        return *this;
    }
    return {clipped(draws, box), box, opaque, flat, std::nullopt, label};
}

Image stored(Graph& graph, const Image& image, Storage storage) {
    if (image.texture) {
        graph.nodes()[image.texture->node].cached |= storage.cached;
        return image;
    }
    return as_texture(graph, image,
                      {.precision = storage.precision,
                       .cached = storage.cached,
                       .never_stale = storage.never_stale});
}

std::vector<Draw> sole_draws(const Image& image,
                             const std::function<bool(const Draw&)>& is_wanted) {
    std::vector<Draw> result;
    Region above;
    for (auto draw = image.draws.rbegin(); draw != image.draws.rend(); ++draw) {
        if (is_wanted(*draw)) {
            Region alone = draw->area - above;
            if (!draw->hides() && !image.flat) {
                for (auto under = draw + 1; under != image.draws.rend() && !alone.empty();
                     ++under) {
                    alone -= under->area;
                }
            }
            if (!alone.empty()) {
                result.push_back({draw->paint, std::move(alone)});
            }
        }
        above |= draw->area;
    }
    return result;
}

Image flattened(Graph& graph, const Image& image) {
    if (image.flat) {
        return image;
    }
    Image result{
        .edge = image.edge, .opaque = image.opaque, .flat = true, .exact_edge = image.exact_edge};
    result.draws = sole_draws(image, [&](const Draw& draw) {
        return draw.paint->is_plain() && (!graph.options().naive || is_smooth(*draw.paint));
    });
    if (const Region blended = area_of(image.draws) - area_of(result.draws); !blended.empty()) {
        append(result.draws, clipped(stored(graph, image).draws, blended));
    }
    return result;
}

Image with_step(Graph& graph, const Image& image, const Step& step) {
    Image result = flattened(graph, image);
    const auto all = [&](auto test) {
        return std::all_of(result.draws.begin(), result.draws.end(), test);
    };
    if (!all([&](const Draw& draw) { return draw.paint->has_room_for(step); })) {
        result = stored(graph, result);
    } else if (graph.options().unfused && !result.texture) {
        result = unfused(graph, result);
    }
    for (Draw& draw : result.draws) {
        draw.paint = followed_by(graph, *draw.paint, step);
    }
    result.texture.reset();
    result.opaque = result.opaque && !step.changes_alpha;
    return result;
}

Image faded(Graph& graph, const Image& image, float opacity) {
    return opacity >= 1 ? image : with_step(graph, image, fade(opacity));
}

Image weighted_sum(Graph& graph, const std::vector<std::pair<Image, float>>& parts) {
    Image sum{.edge = parts.front().first.edge, .opaque = true, .label = "cross-fade"};
    for (const auto& [image, weight] : parts) {
        sum.opaque = sum.opaque && image.opaque;
        for (Draw& draw : flattened(graph, faded(graph, image, weight)).draws) {
            draw.blend = Blend::Sum;
            sum.draws.push_back(std::move(draw));
        }
    }
    return stored(graph, sum);
}

Image memory(Graph& graph, const Image& seed, int time_to_catch_up, Ageing ageing) {
    Image labelled = seed;
    labelled.label = "memory";
    return as_texture(graph, labelled,
                      {.cached = true, .time_to_catch_up = time_to_catch_up, .ageing = ageing});
}

void remember(Graph& graph, const Image& memory, const Image& source) {
    graph.nodes()[memory.texture->node].remembers = source.texture->node;
}

} // namespace scrim
