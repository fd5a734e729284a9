// A coarse grid raises an alarm where a large area flashes. Under that alarm, a finer one marks
// what changes, and that is dimmed. Both keep their past in memories, so nothing is read back.

#include "filters/base/contrast.hpp"
#include "filters/effects/registry.hpp"
#include "filters/effects/taps.hpp"

#include <cmath>

namespace scrim {
namespace {

/// WCAG 2.3.1: opposing changes of a tenth in relative luminance, more than three times a second.
constexpr double flash_swing = 0.1;
constexpr int slowest_flash_ticks = ticks_per_second / 3 - 1;
/// White is dimmed to this, so that nothing can swing by as much.
constexpr double dimmed_white = 0.85 * flash_swing;
/// The mask's levels that go in a tick. Half of them last longer than the slowest flash.
constexpr int release = 5;

constexpr Storage watched{.cached = true, .never_stale = true};

/// The alarm's cells are eight of these wide. It then averages over about a twentieth of the
/// output, which is enough for a moving pattern to even out.
int mask_cell_for(Size output) {
    const double side = std::sqrt(static_cast<double>(Box::of(output).pixels())) / 90;
    return 1 << std::max(0, static_cast<int>(std::lround(std::log2(side))));
}

/// The whole output's cells, so that a memory stays as it is when a window moves.
Image on_cells(const Image& image, Size output, int cell) {
    const Box cells{0, 0, (output.width + cell - 1) / cell, (output.height + cell - 1) / cell};
    return {
        .draws = clipped(image.draws, cells), .edge = cells, .flat = true, .label = image.label};
}

Resampling mean_of(std::string label, const std::vector<Point>& offsets, int factor) {
    std::vector<Tap> taps;
    taps.reserve(offsets.size());
    for (const Point& offset : offsets) {
        taps.push_back({offset, 1.0 / static_cast<double>(offsets.size())});
    }
    return tap_pass(std::move(label), taps, {factor, factor});
}

std::vector<Point> corners_at(double distance) {
    const double d = unbiased_offset(distance);
    return {{-d, -d}, {d, -d}, {-d, d}, {d, d}};
}

class FlashWatch {
public:
    explicit FlashWatch(const FilterContext& context)
        : graph_(context.graph), output_(context.scene.size), cell_(mask_cell_for(output_)) {}

    /// Its alpha says how much each pixel is dimmed.
    Input mask_for(const Image& image) {
        const Image colours = stored(graph_, on_cells(cell_means(image), output_, cell_), watched);
        const Resampling around = mean_of("flash mask", corners_at(0.75), 1);
        const Image unmasked = with_step(graph_, resampled(graph_, colours, around),
                                         {.code = StepCode::Glow,
                                          .role = Step::Role::Premultiplied,
                                          .uniforms = {uniform("gain", {1, 1, 1, 0})},
                                          .changes_alpha = true});
        Resampling mask = around;
        mask.step.code = StepCode::FlashMask;
        mask.step.inputs = {spread(alarm_for(colours), 8)};
        mask.step.uniforms.push_back(uniform("release", {release}));
        return spread(fed_back(colours, mask, unmasked, cell_, 255 / release), cell_);
    }

private:
    static Input spread(const Image& cells, int factor) {
        Input input = *cells.texture;
        input.sampling = {.map = Affine::scaling(1.0 / factor, 1.0 / factor), .linear = true};
        return input;
    }

    Image cell_means(Image image) {
        for (int done = 1; done < cell_; done *= 4) {
            const bool by_four = 4 * done <= cell_;
            image = resampled(graph_, image,
                              by_four ? mean_of("reduce", corners_at(1), 4)
                                      : mean_of("reduce", {Point{}}, 2));
        }
        return image;
    }

    Image alarm_for(const Image& colours) {
        Resampling to_luminance = mean_of("luminance", corners_at(1), 4);
        to_luminance.step.code = StepCode::Luminance;
        // Nothing counts beyond the edge. A mirror there would double what a pan brings in.
        const Image seen = on_cells(resampled(graph_, colours, to_luminance), output_, 4 * cell_);
        const Image luminance = stored(graph_, seen.within(*seen.edge), watched);

        // Blocks of four texels, laid like bricks.
        Resampling alarm = mean_of(
            "flash alarm", {{-1, -2}, {1, -2}, {-2, 0}, {0, 0}, {2, 0}, {-1, 2}, {1, 2}}, 2);
        const Image calm = resampled(graph_, luminance, alarm);
        const double swing = std::floor(255 * flash_swing);
        alarm.step.code = StepCode::FlashAlarm;
        alarm.step.uniforms.push_back(uniform("swing", {swing}));
        alarm.step.uniforms.push_back(uniform("period", {slowest_flash_ticks}));
        // At rest, the extreme follows the luminance by a level in each tick.
        return fed_back(luminance, alarm, calm, 8 * cell_,
                        slowest_flash_ticks + static_cast<int>(swing));
    }

    /// `how`, with its own last result as its second input. That starts as `at_rest`.
    Image fed_back(const Image& source, Resampling how, const Image& at_rest, int cell,
                   int ticks_to_rest) {
        const Image past =
            memory(graph_, on_cells(at_rest, output_, cell), ticks_to_rest + 1, Ageing::ByTicks);
        how.step.inputs.insert(how.step.inputs.begin(), *past.texture);
        how.step.uniforms.push_back(uniform(std::string(ticks_uniform), {0}));
        Image present = stored(graph_, on_cells(resampled(graph_, source, how), output_, cell));
        remember(graph_, past, present);
        return present;
    }

    Graph& graph_;
    Size output_;
    int cell_;
};

} // namespace

Image build_dim_flashes(const FilterContext& context, const Image& image,
                        const Filter& /*filter*/) {
    const Image flat = flattened(context.graph, image);
    return with_step(context.graph, flat,
                     {.code = StepCode::DimFlashes,
                      .role = Step::Role::Premultiplied,
                      .inputs = {FlashWatch(context).mask_for(flat)},
                      .uniforms = {uniform("depth", {1 - level_of(dimmed_white)})}});
}

} // namespace scrim
