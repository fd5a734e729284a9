#include "filters/plan/resampling.hpp"

#include "filters/plan/damage.hpp"
#include "filters/plan/footprint.hpp"
#include "filters/plan/mirror.hpp"
#include "filters/plan/shortcuts.hpp"

namespace scrim {
namespace {

bool shows_a_whole_texture(const Paint& paint) {
    const Input* input = paint.plain_input();
    return input != nullptr && input->sampling.map.is_whole_shift();
}

/// YUV is mixed by the shader and a copy by the sampler, which rounds otherwise. So, as with
/// `detail_of`, reading it in place is part of what a filter means.
bool reads_as_a_copy_would(const Paint& paint) {
    return shows_a_whole_texture(paint) && !paint.plain_input()->yuv;
}

/// Where `draw` can be read in place of the image, a texture's repeated edges included.
Region readable_area(const Image& image, const Draw& draw) {
    if (!image.edge || !shows_a_whole_texture(*draw.paint)) {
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

class Resampler {
public:
    Resampler(Graph& graph, const Image& image, const Resampling& how)
        : graph_(graph), image_(image), how_(how) {}

    bool is_opaque() const {
        return image_.opaque && !how_.each_pixel.value_or(how_.step).changes_alpha;
    }

    /// `area` of the result, cut for the mirror at `edge`. A footprint's shader can reflect its own
    /// taps once, if the mirror stands between pixels. Its kernel is symmetrical, so beyond the
    /// mirror it reads around the mirror image of its centre.
    std::vector<Band> bands_in(const Box& area, const Rect& edge) {
        const Box& held = *image_.edge;
        const Box one_read = how_.sampling.reads({0, 0, 1, 1});
        if (!has_footprint() || edge != rect_of(held) || held.width < one_read.width ||
            held.height < one_read.height) {
            return mirrored_bands(how_.sampling, area, edge, held);
        }
        mirror_ = held;
        std::vector<Band> bands = mirrored_bands({.map = how_.sampling.map}, area, edge, held);
        for (Band& band : bands) {
            const Affine to_centre = band.sampling.tap_map(0);
            band.sampling = how_.sampling;
            band.sampling.map = to_centre;
        }
        return bands;
    }

    std::vector<Draw> draws_in(const std::vector<Band>& bands) {
        const std::vector<Draw> direct = direct_draws();
        std::vector<Draw> draws;
        PaintPtr copy;
        for (const Band& band : bands) {
            Region left = band.area;
            const Box read =
                intersection(band.sampling.reads(band.area), mirror_.value_or(everywhere));
            for (const Draw& draw : direct) {
                if (!draw.area.touches(read)) {
                    continue;
                }
                const Region elsewhere = read - readable_area(image_, draw);
                Region part = left - elsewhere.mapped([&](const Box& box) {
                    return band.sampling.readers_of(box);
                });
                if (!part.empty()) {
                    left -= part;
                    draws.push_back({reading(draw.paint, band.sampling), std::move(part)});
                }
            }
            if (!left.empty()) {
                copy = copy ? copy
                            : graph_.paint({sampled(*stored(graph_, image_, how_.copy).texture)},
                                           false);
                draws.push_back({reading(copy, band.sampling), std::move(left)});
            }
        }
        return draws;
    }

private:
    bool has_footprint() const { return how_.form != Resampling::Form::Varyings; }

    /// Working a draw out in place of a copy pays only if no pixel of it is worked out twice.
    bool can_work_out(const Draw& draw) const {
        const Detail detail = detail_of(draw);
        if (!has_footprint() || detail == Detail::Unknown) {
            return false;
        }
        if (draw.paint->steps().front().inputs.empty()) {
            return !how_.each_pixel;
        }
        const std::size_t each = looks_at_a_block(how_.each_pixel ? Detail::Pixels : detail);
        return each * how_.sampling.taps.size() <= how_.sampling.map.xx * how_.sampling.map.yy;
    }

    std::vector<Draw> direct_draws() const {
        const bool naive = graph_.options().naive;
        if (image_.texture || how_.mesh_cell != 0) {
            return {};
        }
        Image fused = image_;
        if (has_footprint()) {
            fused.draws = with_blends_fused(graph_, visible_draws(image_.draws, everywhere));
        }
        std::vector<Draw> draws = sole_draws(fused, [&](const Draw& draw) {
            return reads_as_a_copy_would(*draw.paint)
                       ? !naive
                       : shows_a_whole_texture(*draw.paint) || can_work_out(draw);
        });
        // A smaller piece is not worth a draw call of its own, and reads the same from a copy.
        std::erase_if(draws, [](const Draw& draw) {
            return reads_as_a_copy_would(*draw.paint) && draw.area.pixels() < 32 * 32;
        });
        return draws;
    }

    PaintPtr reading(const PaintPtr& source, const Sampling& sampling) const {
        if (!has_footprint()) {
            Input input = *source->plain_input();
            input.sampling = sampling.placed(input.sampling.map);
            Step step = how_.step;
            step.inputs.insert(step.inputs.begin(), std::move(input));
            return graph_.paint({std::move(step)}, is_opaque(), how_.mesh_cell);
        }
        std::vector<Step> steps = source->steps();
        if (steps.front().code == StepCode::Solid) {
            return source;
        }
        Footprint footprint{sampling, how_.step.uniforms.front().values, mirror_,
                            how_.form == Resampling::Form::FixedFootprint &&
                                sampling.reflections.empty()};
        footprint = looking_at(footprint, how_.each_pixel ? Detail::Pixels : detail_of({source}));
        if (how_.each_pixel) {
            steps.push_back(*how_.each_pixel);
        }
        const bool opaque =
            source->options().opaque_source || (image_.opaque && source->is_plain());
        return graph_.mean_of(std::move(steps), opaque,
                              std::make_shared<const Footprint>(std::move(footprint)));
    }

    Graph& graph_;
    const Image& image_;
    const Resampling& how_;
    std::optional<Box> mirror_;
};

} // namespace

Image resampled(Graph& graph, const Image& image, const Resampling& how) {
    Resampler resampler(graph, image, how);
    Image result{.opaque = resampler.is_opaque(), .flat = true, .label = how.label};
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
        bands = resampler.bands_in(intersection(area, *result.edge), mirror);
    }
    result.draws = resampler.draws_in(bands);
    return result;
}

} // namespace scrim
