#include "filters/effects/gradient.hpp"

#include <cmath>

namespace scrim {
namespace {

constexpr int stair_height = 32;

/// The pixels from `first` to before `last` at whose centres `slope * place + offset` is over 0.
std::pair<int, int> positive_span(double slope, double offset, int first, int last) {
    if (slope == 0) {
        return {first, offset > 0 ? last : first};
    }
    const auto border =
        static_cast<int>(std::round(std::clamp<double>(-offset / slope, first, last)));
    return slope > 0 ? std::pair(border, last) : std::pair(first, border);
}

} // namespace

Gradient Gradient::along_css_line(const Box& box, double angle) {
    // A float's right angle is not quite one, and would slant.
    const auto snapped = [](double part) { return std::abs(part) < 1e-5 ? 0 : part; };
    const Point way{snapped(std::sin(angle)), snapped(-std::cos(angle))};
    const double length = std::max(std::abs(box.width * way.x) + std::abs(box.height * way.y), 1.0);
    return Gradient(Affine::shift(-box.x - box.width / 2.0, -box.y - box.height / 2.0)
                        .then({.xx = way.x / length, .xy = way.y / length, .x0 = 0.5, .yy = 0}));
}

Gradient Gradient::stretched(double start, double end, double from, double to) const {
    const double gain = (to - from) / (end - start);
    return Gradient(map_.then({.xx = gain, .x0 = from - start * gain}));
}

Region Gradient::over(double value, const Box& box) const {
    const double offset = map_.x0 - value;
    if (map_.xx == 0) {
        const auto [top, bottom] = positive_span(map_.xy, offset, box.y, box.bottom());
        return Box::between(box.x, top, box.right(), bottom);
    }
    std::vector<Box> stairs;
    for (int top = box.y & -stair_height; top < box.bottom(); top += stair_height) {
        const double highest = std::max(map_.xy * top, map_.xy * (top + stair_height));
        const auto [left, right] = positive_span(map_.xx, offset + highest, box.x, box.right());
        stairs.push_back(Box::between(left, top, right, top + stair_height));
    }
    return Region(stairs) & box;
}

Region Gradient::under(double value, const Box& box) const {
    return stretched(0, 1, 0, -1).over(-value, box);
}

} // namespace scrim
