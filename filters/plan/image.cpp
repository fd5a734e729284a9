#include "filters/plan/image.hpp"

#include "filters/plan/mirror.hpp"

namespace scrim {
namespace {

/// A smaller piece is not worth a draw call of its own.
constexpr std::int64_t smallest_direct_piece = 32 * 32;

/// The parts of an image where one plain draw alone gives the colour.
std::vector<Draw> sole_draws(const Image& image) {
    std::vector<Draw> result;
    Region above;
    for (auto draw = image.draws.rbegin(); draw != image.draws.rend(); ++draw) {
        if (draw->paint->is_plain()) {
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

/// Those of `sole_draws` that show a texture pixel for pixel, so that it can be read in their
/// place.
std::vector<Draw> whole_textures(const Image& image) {
    std::vector<Draw> draws = sole_draws(image);
    std::erase_if(draws, [](const Draw& draw) {
        const Input* input = draw.paint->plain_input();
        return input == nullptr || !input->sampling.map.is_whole_shift() ||
               draw.area.pixels() < smallest_direct_piece;
    });
    return draws;
}

/// Where `draw`'s texture can be read in place of the image, repeated edges included.
Region readable_area(const Image& image, const Draw& draw) {
    if (!image.edge) {
        return draw.area;
    }
    const Input& input = *draw.paint->plain_input();
    const Box texture = rounded(input.sampling.map.inverse()(rect_of(input.domain)));
    const Box edge = *image.edge;
    const Box shared_repeats = Box::between(
        texture.x == edge.x ? -far_away : edge.x, texture.y == edge.y ? -far_away : edge.y,
        texture.right() == edge.right() ? far_away : edge.right(),
        texture.bottom() == edge.bottom() ? far_away : edge.bottom());
    return draw.area.mapped(
        [&](const Box& box) { return intersection(with_repeats(box, edge), shared_repeats); });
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
    const Region solid_area = image.opaque ? area : hidden_by(image.draws);
    for (const bool opaque : {true, false}) {
        if (Region part = opaque ? solid_area : area - solid_area; !part.empty()) {
            result.draws.push_back({graph.paint({sampled(input)}, opaque), std::move(part)});
        }
    }
    return result;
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

Image flattened(Graph& graph, const Image& image) {
    if (image.flat) {
        return image;
    }
    Image result{
        .edge = image.edge, .opaque = image.opaque, .flat = true, .exact_edge = image.exact_edge};
    if (!graph.options().naive) {
        result.draws = sole_draws(image);
    }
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
        result = stored(graph, result, {.precision = Precision::Float});
    }
    for (Draw& draw : result.draws) {
        std::vector<Step> steps = draw.paint->steps();
        steps.push_back(step);
        const Paint::Options& options = draw.paint->options();
        draw.paint = graph.paint(std::move(steps), options.opaque_source, options.mesh_cell);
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

Image resampled(Graph& graph, const Image& image, const Resampling& how) {
    const bool opaque = image.opaque && !how.step.changes_alpha;
    Image result{.opaque = opaque, .flat = true, .label = how.label};
    const Box filled = area_of(image.draws).bounds();
    std::vector<Band> bands{{how.sampling.readers_of(filled), how.sampling}};
    if (image.edge) {
        const Rect mirror = image.exact_edge.value_or(rect_of(*image.edge));
        result.exact_edge = how.sampling.map.inverse()(mirror);
        result.edge = pixels_to_hold(*result.exact_edge);
        // An opaque image is complete as far as it is read, and what is not opaque may have a
        // mirror image anywhere.
        const Box area =
            how.sampling.readers_of(with_repeats(image.opaque ? filled : *image.edge, *image.edge));
        bands = mirrored_bands(how.sampling, intersection(area, *result.edge), mirror, *image.edge);
    }

    const bool may_read_directly = !image.texture && !graph.options().naive && how.mesh_cell == 0;
    const std::vector<Draw> direct =
        may_read_directly ? whole_textures(image) : std::vector<Draw>{};
    std::optional<Input> copy;
    for (const Band& band : bands) {
        Region left = band.area;
        const auto read_from = [&](Input input, Region part) {
            input.sampling = band.sampling.placed(input.sampling.map);
            Step step = how.step;
            step.inputs.insert(step.inputs.begin(), std::move(input));
            left -= part;
            result.draws.push_back(
                {graph.paint({std::move(step)}, opaque, how.mesh_cell), std::move(part)});
        };
        for (const Draw& draw : direct) {
            const Region elsewhere = band.sampling.reads(band.area) - readable_area(image, draw);
            Region part = left - elsewhere.mapped(
                                     [&](const Box& box) { return band.sampling.readers_of(box); });
            if (!part.empty()) {
                read_from(*draw.paint->plain_input(), std::move(part));
            }
        }
        if (!left.empty()) {
            copy = copy ? copy : stored(graph, image, how.copy).texture;
            read_from(*copy, left);
        }
    }
    return result;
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
