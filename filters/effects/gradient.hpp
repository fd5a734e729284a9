#pragma once

#include "filters/base/region.hpp"
#include "filters/plan/affine.hpp"

namespace scrim {

/// A value that changes evenly across the output's pixels, without limit.
class Gradient {
public:
    /// From 0 to 1 along the line of a CSS `linear-gradient` over `box`.
    static Gradient along_css_line(const Box& box, double angle);

    /// The one that is `from` where this is `start`, and `to` where this is `end`.
    Gradient stretched(double start, double end, double from, double to) const;
    /// By how much it changes from one pixel to the next, along each axis.
    Point slope() const { return {map_.xx, map_.xy}; }
    /// Gives the value as x, from the cells of a grid that is `factor` times coarser.
    Affine on_grid(int factor) const { return Affine::scaling(factor, factor).then(map_); }

    /// All the pixels of `box` that are over, or under, `value`. A slanting border is a staircase,
    /// which takes in a few more.
    Region over(double value, const Box& box) const;
    Region under(double value, const Box& box) const;

private:
    explicit Gradient(const Affine& map) : map_(map) {}

    Affine map_;
};

} // namespace scrim
