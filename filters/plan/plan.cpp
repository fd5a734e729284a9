#include "filters/plan/plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace scrim {
namespace {

std::int64_t bytes_read(const Plan& plan, const Input& input, const Region& area) {
    if (input.kind == Input::Kind::Asset) {
        return 4 * std::min(input.domain.pixels(), area.pixels());
    }
    std::int64_t under = area.mapped([&](const Box& box) { return input.reads(box); }).pixels();
    if (input.footprint) {
        // Its taps may leave gaps in the box around them.
        under = std::min(under, area.pixels() * std::ssize(input.footprint->shares) *
                                    (input.is_filtered() ? 4 : 1));
    }
    if (input.yuv) {
        return std::llround(static_cast<double>(under) * input.yuv->bytes_per_pixel());
    }
    const Precision precision =
        input.kind == Input::Kind::Node ? plan.textures[input.node].precision : Precision::Byte;
    return under * bytes_per_pixel(precision);
}

/// The pixels of the tiles that a pass draws in. They are counted from its texture's corner.
std::int64_t pixels_in_tiles(const Region& region, const Box& extent) {
    constexpr int tile = 16;
    const auto down = [](int value) { return value & -tile; };
    const Region tiles = region.moved(-extent.x, -extent.y).mapped([&](const Box& box) {
        return Box::between(down(box.x), down(box.y), down(box.right() + tile - 1),
                            down(box.bottom() + tile - 1));
    });
    return (tiles & Box::of(extent.size())).pixels();
}

/// The filters that run inside a pass's shaders, each named once.
std::string fused_filters(const Pass& pass) {
    std::vector<std::string_view> names;
    const auto note = [&](std::string_view name) {
        if (std::find(names.begin(), names.end(), name) == names.end()) {
            names.push_back(name);
        }
    };
    for (const Draw& draw : pass.draws) {
        for (const Step& step : draw.paint->steps()) {
            if (step.filter) {
                note(step.filter->name);
            } else if (step.role != Step::Role::Source) {
                note(name_of(step.code));
            }
        }
        if (!draw.overlapping.empty()) {
            note("stencil");
        }
    }
    return names.empty() ? "" : fmt::format(" [{}]", fmt::join(names, ", "));
}

} // namespace

std::optional<std::span<const float, 4>> Plan::fill_of(const Pass& pass) const {
    if (!is_output(pass) || pass.keeps_the_rest || pass.draws.size() != 1) {
        return std::nullopt;
    }
    const Draw& draw = pass.draws.front();
    const Step& source = draw.paint->steps().front();
    if (!draw.hides() || !draw.paint->is_plain() || source.code != StepCode::Solid) {
        return std::nullopt;
    }
    return std::span(source.uniforms.front().values).first<4>();
}

int bytes_per_pixel(Precision precision) {
    return 4 << static_cast<unsigned>(precision);
}

Cost cost_of(const Plan& plan, const Pass& pass) {
    Cost cost{.passes = 1, .draws = static_cast<std::int64_t>(pass.draws.size())};
    for (const Draw& draw : pass.draws) {
        cost.pixels_shaded += draw.area.pixels();
        draw.paint->for_each_input(
            [&](const Input& input) { cost.bytes_moved += bytes_read(plan, input, draw.area); });
    }
    const PlannedTexture& target = plan.textures[pass.target];
    const int bytes = bytes_per_pixel(target.precision);
    cost.tile_bytes_moved = cost.bytes_moved + pixels_in_tiles(pass.region, target.extent) * bytes *
                                                   (pass.keeps_the_rest ? 2 : 1);
    cost.bytes_moved += pass.region.pixels() * bytes;
    return cost;
}

Cost cost_of(const Plan& plan) {
    Cost total;
    for (const Pass& pass : plan.passes) {
        const Cost cost = cost_of(plan, pass);
        total.passes += cost.passes;
        total.draws += cost.draws;
        total.pixels_shaded += cost.pixels_shaded;
        total.bytes_moved += cost.bytes_moved;
        total.tile_bytes_moved += cost.tile_bytes_moved;
    }
    return total;
}

std::string explain(const Plan& plan) {
    constexpr auto row = "{:>4}  {:<21}  {:<9}  {:>9}  {:>10}  {}\n";
    const auto size_of = [](const Box& box) { return fmt::format("{}x{}", box.width, box.height); };
    std::string text = fmt::format(row, "pass", "rectangle", "texture", "pixels", "bytes", "what");
    int number = 0;
    for (const Pass& pass : plan.passes) {
        const PlannedTexture& target = plan.textures[pass.target];
        const Box box = pass.region.bounds();
        const Cost cost = cost_of(plan, pass);
        text += fmt::format(row, ++number, fmt::format("{},{} {}", box.x, box.y, size_of(box)),
                            size_of(target.extent), cost.pixels_shaded, cost.bytes_moved,
                            target.label + fused_filters(pass));
    }
    for (const PlannedTexture& texture : plan.textures) {
        if (texture.pixels_reused > 0) {
            text += fmt::format("from cache: {} pixels of {} ({})\n", texture.pixels_reused,
                                texture.label, size_of(texture.extent));
        }
    }
    const Cost total = cost_of(plan);
    return text + fmt::format("total: {} pass{}, {} pixels, {} bytes, {:.3f} GB/s at 60 Hz\n"
                              "in whole tiles: {} bytes\n",
                              total.passes, total.passes == 1 ? "" : "es", total.pixels_shaded,
                              total.bytes_moved, static_cast<double>(total.bytes_moved) * 60e-9,
                              total.tile_bytes_moved);
}

} // namespace scrim
