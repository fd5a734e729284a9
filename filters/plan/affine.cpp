#include "filters/plan/affine.hpp"

#include <array>
#include <cmath>

namespace scrim {

Affine Affine::normalising(const Rect& rect) {
    return shift(-rect.x, -rect.y).then(scaling(1 / rect.width, 1 / rect.height));
}

Affine Affine::into_buffer(Transform transform, Size size) {
    const double w = size.width;
    const double h = size.height;
    const std::array<Affine, 8> maps{{
        {1, 0, 0, 0, 1, 0},
        {0, 1, 0, -1, 0, w},
        {-1, 0, w, 0, -1, h},
        {0, -1, h, 1, 0, 0},
        {-1, 0, w, 0, 1, 0},
        {0, 1, 0, 1, 0, 0},
        {1, 0, 0, 0, -1, h},
        {0, -1, h, -1, 0, w},
    }};
    return maps.at(static_cast<std::size_t>(transform));
}

Rect Affine::operator()(const Rect& rect) const {
    const Point a = (*this)(Point{rect.x, rect.y});
    const Point b = (*this)(Point{rect.x + rect.width, rect.y + rect.height});
    return {std::min(a.x, b.x), std::min(a.y, b.y), std::abs(a.x - b.x), std::abs(a.y - b.y)};
}

Affine Affine::then(const Affine& next) const {
    const Point origin = next(Point{x0, y0});
    return {next.xx * xx + next.xy * yx, next.xx * xy + next.xy * yy, origin.x,
            next.yx * xx + next.yy * yx, next.yx * xy + next.yy * yy, origin.y};
}

Affine Affine::inverse() const {
    const double area = xx * yy - xy * yx;
    return shift(-x0, -y0).then({yy / area, -xy / area, 0, -yx / area, xx / area, 0});
}

bool Affine::keeps_pixels() const {
    const auto whole = [](double value) { return std::abs(value - std::round(value)) < 1e-7; };
    return whole(xx) && whole(xy) && whole(x0) && whole(yx) && whole(yy) && whole(y0) &&
           std::lround(std::abs(xx * yy - xy * yx)) == 1;
}

Box rounded(const Rect& rect) {
    const auto nearest = [](double value) { return static_cast<int>(std::floor(value + 0.5)); };
    return Box::between(nearest(rect.x), nearest(rect.y), nearest(rect.x + rect.width),
                        nearest(rect.y + rect.height));
}

Box scaled(const Box& box, double scale) {
    return rounded(Affine::scaling(scale, scale)(rect_of(box)));
}

} // namespace scrim
