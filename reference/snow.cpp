#include "reference/snow.hpp"

namespace scrim::reference {
namespace {

double fraction_of(double value) {
    return value - std::floor(value);
}

/// How much of a place, counted in cells, the flake of its cell covers.
double flake_cover(double x, double y, double phase) {
    // Every other 32 columns are a mirror image.
    x = std::abs(std::remainder(x, 64));
    const double u = fraction_of(32 * fraction_of(std::floor(x) / 32) * 0.618 + 0.31);
    const double v = fraction_of(8 * fraction_of(std::floor(y) / 8) * 0.382 + 0.31);
    const double across = fraction_of(7.13 * u + 13.37 * v + 17 * u * v);
    const double down = fraction_of(11.71 * u + 5.29 * v + 17 * u * v);
    const double sway = std::abs(fraction_of(2 * phase + down) - 0.5) - 0.25;
    return 1 - ease(0.03, 0.1,
                    std::hypot(fraction_of(x) - (0.25 + across / 2 + 0.4 * sway),
                               fraction_of(y) - (0.25 + down / 2)));
}

} // namespace

Image snow(const Image& image, double amount, double spacing, double phase) {
    return rendered(image.size(), [&](Point place) {
        const double x = place.x / spacing;
        const double y = place.y / spacing;
        const double near = flake_cover(x, y - 8 * phase, phase);
        const double far = flake_cover(1.7 * x + 3.3, 1.7 * y + 3.3 - 8 * phase, phase);
        const double share = amount * std::max(near, 0.6 * far);
        return bilinear(image, place, Edge::Repeat) * (1 - share) + Pixel{1, 1, 1, 1} * share;
    });
}

} // namespace scrim::reference
