#include "filters/compose/layers.hpp"

#include "filters/compose/area_average.hpp"
#include "filters/plan/corners.hpp"

#include <cmath>

namespace scrim {
namespace {

Rect crop_of(const Layer& layer) {
    return layer.crop.value_or(rect_of(Box::of(layer.size)));
}

/// Keeps the texels around a crop, such as a video's padding, out of its rim.
Step held_within(Input input, const Rect& crop, Size size) {
    input.sampling.displacement = {1, 1};
    return {
        .code = StepCode::SampleWithin,
        .inputs = {std::move(input)},
        .uniforms = {uniform("limits", {(crop.x + 0.5) / size.width, (crop.y + 0.5) / size.height,
                                        (crop.x + crop.width - 0.5) / size.width,
                                        (crop.y + crop.height - 0.5) / size.height})}};
}

/// The pixels whose reads take in nothing from beyond the crop.
Box clear_of_padding(const Layer& layer, const Input& input) {
    const Rect crop = crop_of(layer);
    const Size block = layer.yuv ? layer.yuv->subsampling : Size{1, 1};
    const double filter = input.sampling.linear ? 0.5 : 0;
    const Point margin{filter + block.width - 1, filter + block.height - 1};
    const double left = crop.x > 0 ? crop.x + margin.x : 0;
    const double top = crop.y > 0 ? crop.y + margin.y : 0;
    const auto end = [](double at, int side, double by) { return at < side ? at - by : side; };
    const Rect safe{left, top, end(crop.x + crop.width, layer.size.width, margin.x) - left,
                    end(crop.y + crop.height, layer.size.height, margin.y) - top};
    return safe.width > 0 && safe.height > 0 ? rounded(input.sampling.map.inverse()(safe)) : Box{};
}

/// One bilinear read skips texels of a layer that is shown at under half its size.
bool would_alias(const Layer& layer) {
    const Rect pixel = texel_map(layer)(Rect{0, 0, 1, 1});
    return std::max(pixel.width, pixel.height) > 2.01;
}

Step averaged(Graph& graph, const Layer& layer, const Input& input) {
    const Size size = transformed(layer.bounds.size(), layer.transform);
    Step step = area_average(graph, input, crop_of(layer), size);
    Affine& map = step.inputs.front().sampling.map;
    map = Affine::shift(-layer.bounds.x, -layer.bounds.y)
              .then(Affine::into_buffer(layer.transform, layer.bounds.size()))
              .then(map);
    return step;
}

void add_draws(Graph& graph, const Layer& layer, Shrinking shrinking, std::vector<Draw>& draws) {
    const Affine map = texel_map(layer);
    Input input{.kind = Input::Kind::Layer,
                .id = layer.id,
                .texture = layer.texture,
                .domain = Box::of(layer.size),
                .channels = layer.channels,
                .yuv = layer.yuv,
                .encoding = layer.encoding,
                .crop = layer.crop,
                .ignores_alpha = layer.opaque.contains(layer.bounds),
                .sampling = {.map = map, .linear = !map.keeps_pixels()}};
    std::optional<Step> average;
    if (shrinking == Shrinking::Averaged && would_alias(layer)) {
        average = averaged(graph, layer, input);
    }
    for (const bool opaque : {true, false}) {
        const auto add = [&](Step source, Region area) {
            if (layer.opacity < 1) {
                draws.push_back({graph.paint({std::move(source), fade(layer.opacity)}, opaque),
                                 std::move(area)});
            } else {
                draws.push_back({opaque ? graph.copy_of_layer(layer.id, std::move(source))
                                        : graph.paint({std::move(source)}, false),
                                 std::move(area)});
            }
        };
        Region area = opaque ? layer.opaque & layer.bounds : layer.bounds - layer.opaque;
        if (area.empty()) {
            continue;
        }
        input.ignores_alpha = opaque;
        if (layer.crop && !average) {
            if (const Region rim = area - clear_of_padding(layer, input); !rim.empty()) {
                add(held_within(input, *layer.crop, layer.size), rim);
                area -= rim;
            }
        }
        add(average ? *average : sampled(input), std::move(area));
    }
}

} // namespace

Affine texel_map(const Layer& layer) {
    return Affine::normalising(rect_of(layer.bounds))
        .then(Affine::into_buffer(layer.transform, {1, 1}))
        .then(Affine::normalising(crop_of(layer)).inverse());
}

Image image_of(Graph& graph, const std::vector<Layer>& layers, Shrinking shrinking) {
    Image image;
    for (const Layer& layer : layers) {
        if (!Box::of(layer.size).empty() && !layer.bounds.empty() && crop_of(layer).width > 0 &&
            crop_of(layer).height > 0) {
            add_draws(graph, layer, shrinking, image.draws);
        }
    }
    return image;
}

Image with_round_corners(Graph& graph, const Image& image, const Box& box, float radius) {
    const double r = std::min<double>(radius, std::min(box.width, box.height) / 2.0);
    if (r <= 0) {
        return image;
    }
    const int side = static_cast<int>(std::ceil(r));
    const Region cross = Region(box.grown(-side, 0)) | box.grown(0, -side);
    const Step mask{.code = StepCode::RoundCorners,
                    .role = Step::Role::Premultiplied,
                    .coordinates = past_corner_centres(box, r),
                    .uniforms = {uniform("radius", {r})},
                    .changes_alpha = true};
    Image result = image.within(cross);
    append(result.draws, with_step(graph, image.within(box - cross), mask).draws);
    return result;
}

} // namespace scrim
