#pragma once

#include "filters/base/geometry.hpp"

namespace scrim {

/// Maps (x, y) to (xx x + xy y + x0, yx x + yy y + y0).
struct Affine {
    double xx = 1;
    double xy = 0;
    double x0 = 0;
    double yx = 0;
    double yy = 1;
    double y0 = 0;

    static Affine scaling(double x, double y) { return {.xx = x, .yy = y}; }
    static Affine shift(double x, double y) { return {.x0 = x, .y0 = y}; }
    /// From `rect` to the unit square.
    static Affine normalising(const Rect& rect);
    /// From an upright picture of `size` to a buffer that holds it under `transform`.
    static Affine into_buffer(Transform transform, Size size);

    Point operator()(Point p) const { return {xx * p.x + xy * p.y + x0, yx * p.x + yy * p.y + y0}; }
    /// For maps that keep to the axes.
    Rect operator()(const Rect& rect) const;
    /// This map, and then `next`.
    Affine then(const Affine& next) const;
    Affine inverse() const;
    /// True if it takes whole pixels to whole pixels, perhaps turned or flipped.
    bool keeps_pixels() const;
    bool is_whole_shift() const { return keeps_pixels() && xx > 0.5 && yy > 0.5; }
};

inline Rect rect_of(const Box& box) {
    return {1.0 * box.x, 1.0 * box.y, 1.0 * box.width, 1.0 * box.height};
}

/// Rounds each edge, so boxes that met before scaling still meet.
Box rounded(const Rect& rect);
Box scaled(const Box& box, double scale);

inline bool swaps_axes(Transform transform) {
    return static_cast<int>(transform) % 2 == 1;
}

inline Size transformed(Size size, Transform transform) {
    return swaps_axes(transform) ? Size{size.height, size.width} : size;
}

} // namespace scrim
