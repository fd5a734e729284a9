#pragma once

#include "filters/base/geometry.hpp"

#include <pixman.h>

#include <vector>

namespace scrim {

/// A set of pixels, as a value.
class Region {
public:
    Region();
    Region(const Box& box);
    explicit Region(const std::vector<Box>& boxes);
    explicit Region(const pixman_region32_t* other);
    Region(const Region& other) : Region(&other.region_) {}
    Region(Region&& other) noexcept;
    Region& operator=(Region other) noexcept;
    ~Region();

    bool empty() const;
    Box bounds() const;
    int box_count() const;
    /// Disjoint, top to bottom.
    std::vector<Box> boxes() const;
    std::int64_t pixels() const;
    bool contains(const Box& box) const;
    bool touches(const Box& box) const;
    Region moved(int dx, int dy) const;
    Region grown(int dx, int dy) const;
    /// Itself, or its bounds if it has more than `most` boxes.
    Region simplified(int most) const { return box_count() > most ? Region(bounds()) : *this; }

    /// The union of `change(box)` over the boxes.
    template <typename Change>
    Region mapped(Change change) const {
        if (box_count() == 1) {
            return Region(change(bounds()));
        }
        std::vector<Box> changed = boxes();
        for (Box& box : changed) {
            box = change(box);
        }
        return Region(changed);
    }

    Region& operator|=(const Region& other);
    Region& operator&=(const Region& other);
    Region& operator-=(const Region& other);
    friend Region operator|(const Region& a, const Region& b);
    friend Region operator&(const Region& a, const Region& b);
    friend Region operator-(const Region& a, const Region& b);
    bool operator==(const Region& other) const;

    /// For C libraries, which take regions that they only read as mutable.
    pixman_region32_t* raw() const { return &region_; }

private:
    mutable pixman_region32_t region_;
};

} // namespace scrim
