// One flake to each cell of a grid, in a near layer and a far one. FP16 cannot tell where in its
// cell a pixel at 1920 is, so the shader never sees a position: a repeating texture, read at
// untouched varyings, gives it the way to the flake.

#include "filters/effects/registry.hpp"

#include <cmath>

namespace scrim {
namespace {

/// The cells repeat after this many. The flakes fall by all the rows in a cycle, so it has no seam.
constexpr Size snow_cells{32, 8};
constexpr int texels_to_a_cell = 16;
/// In cells, the range of offsets that a texel can hold: a flake, its sway and a texel, both ways.
constexpr double offset_span = 0.56;

double fraction_of(double value) {
    return value - std::floor(value);
}

/// Two numbers from 0 to 1 that look random.
Point chance_of(int column, int row) {
    const double u = fraction_of(0.618 * column + 0.31);
    const double v = fraction_of(0.382 * row + 0.31);
    return {fraction_of(7.13 * u + 13.37 * v + 17 * u * v),
            fraction_of(11.71 * u + 5.29 * v + 17 * u * v)};
}

/// Red and green are the offset from the cell's flake, and blue is the phase of its sway. Alpha is
/// 0 on a cell's rim, since between two cells the filtered offset passes through a false zero.
AssetPtr flake_pattern() {
    constexpr int side = texels_to_a_cell;
    Picture picture = Picture::blank({snow_cells.width * side, snow_cells.height * side});
    const auto level = [](double value) { return std::lround(255 * std::clamp(value, 0.0, 1.0)); };
    const auto offset = [&](int texel, double chance) {
        return level(((texel % side + 0.5) / side - 0.25 - chance / 2) / offset_span + 0.5);
    };
    const auto on_rim = [](int texel) { return texel % side == 0 || texel % side == side - 1; };
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            const Point chance = chance_of(x / side, y / side);
            std::uint8_t* texel = picture.at(x, y);
            texel[0] = offset(x, chance.x);
            texel[1] = offset(y, chance.y);
            texel[2] = level(chance.y);
            texel[3] = on_rim(x) || on_rim(y) ? 0 : 255;
        }
    }
    return std::make_shared<const Asset>(
        Asset{.name = "snow", .id = 2, .picture = std::move(picture)});
}

} // namespace

Image build_snow(const FilterContext& context, const Image& image, const Filter& filter) {
    static const AssetPtr pattern = flake_pattern();
    Input flakes = Input::of_asset(pattern);
    // llvmpipe rounds a plainly repeated texture to 8 bits, which on a flake's rim is ten levels.
    flakes.tiling = Input::Tiling::MirroredAcross;

    const double speed = filter.number("speed");
    const double phase = fraction_of(context.scene.seconds * speed);
    const auto layer = [&](double density, double start) {
        const double cells = density / context.pixels(filter.number("spacing"));
        return Affine::shift(-context.frame.x, -context.frame.y)
            .then(Affine::scaling(cells, cells))
            .then(Affine::shift(start, start - snow_cells.height * phase))
            .then(Affine::normalising(rect_of(Box::of(snow_cells))));
    };
    return with_step(
        context.graph, image,
        {.code = StepCode::Snow,
         .role = Step::Role::Straight,
         .inputs = {flakes},
         .coordinates = {layer(1, 0), layer(1.7, 3.3)},
         .uniforms = {uniform("amount", {filter.number("amount")}),
                      uniform("beat", {fraction_of(2 * phase)}), uniform("span", {offset_span})},
         .animated = speed != 0});
}

} // namespace scrim
