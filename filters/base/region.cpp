#include "filters/base/region.hpp"

#include <span>
#include <utility>

namespace scrim {
namespace {

pixman_box32_t corners(const Box& box) {
    return {box.x, box.y, box.right(), box.bottom()};
}

Box box_of(const pixman_box32_t& box) {
    return Box::between(box.x1, box.y1, box.x2, box.y2);
}

std::span<const pixman_box32_t> parts(pixman_region32_t* region) {
    int count = 0;
    const pixman_box32_t* first = pixman_region32_rectangles(region, &count);
    return {first, static_cast<std::size_t>(count)};
}

} // namespace

Region::Region() {
    pixman_region32_init(&region_);
}

Region::Region(const Box& box) {
    if (box.empty()) {
        pixman_region32_init(&region_);
    } else {
        pixman_region32_init_rect(&region_, box.x, box.y, box.width, box.height);
    }
}

Region::Region(const std::vector<Box>& boxes) {
    std::vector<pixman_box32_t> filled;
    filled.reserve(boxes.size());
    for (const Box& box : boxes) {
        if (!box.empty()) {
            filled.push_back(corners(box));
        }
    }
    pixman_region32_init_rects(&region_, filled.data(), static_cast<int>(filled.size()));
}

Region::Region(const pixman_region32_t* other) : Region() {
    pixman_region32_copy(&region_, const_cast<pixman_region32_t*>(other));
}

Region::Region(Region&& other) noexcept : region_(other.region_) {
    pixman_region32_init(&other.region_);
}

Region& Region::operator=(Region other) noexcept {
    std::swap(region_, other.region_);
    return *this;
}

Region::~Region() {
    pixman_region32_fini(&region_);
}

bool Region::empty() const {
    return pixman_region32_not_empty(&region_) == 0;
}

Box Region::bounds() const {
    return empty() ? Box{} : box_of(region_.extents);
}

int Region::box_count() const {
    return pixman_region32_n_rects(&region_);
}

std::vector<Box> Region::boxes() const {
    std::vector<Box> result;
    result.reserve(box_count());
    for (const pixman_box32_t& part : parts(&region_)) {
        result.push_back(box_of(part));
    }
    return result;
}

std::int64_t Region::pixels() const {
    std::int64_t total = 0;
    for (const pixman_box32_t& part : parts(&region_)) {
        total += box_of(part).pixels();
    }
    return total;
}

bool Region::contains(const Box& box) const {
    pixman_box32_t wanted = corners(box);
    return box.empty() || pixman_region32_contains_rectangle(&region_, &wanted) == PIXMAN_REGION_IN;
}

bool Region::touches(const Box& box) const {
    pixman_box32_t wanted = corners(box);
    return !box.empty() &&
           pixman_region32_contains_rectangle(&region_, &wanted) != PIXMAN_REGION_OUT;
}

Region Region::moved(int dx, int dy) const {
    Region result = *this;
    pixman_region32_translate(&result.region_, dx, dy);
    return result;
}

Region Region::grown(int dx, int dy) const {
    return mapped([=](const Box& box) { return box.grown(dx, dy); });
}

Region& Region::operator|=(const Region& other) {
    pixman_region32_union(&region_, &region_, &other.region_);
    return *this;
}

Region& Region::operator&=(const Region& other) {
    pixman_region32_intersect(&region_, &region_, &other.region_);
    return *this;
}

Region& Region::operator-=(const Region& other) {
    pixman_region32_subtract(&region_, &region_, &other.region_);
    return *this;
}

Region operator|(const Region& a, const Region& b) {
    Region result;
    pixman_region32_union(&result.region_, &a.region_, &b.region_);
    return result;
}

Region operator&(const Region& a, const Region& b) {
    Region result;
    pixman_region32_intersect(&result.region_, &a.region_, &b.region_);
    return result;
}

Region operator-(const Region& a, const Region& b) {
    Region result;
    pixman_region32_subtract(&result.region_, &a.region_, &b.region_);
    return result;
}

bool Region::operator==(const Region& other) const {
    // pixman tells empty regions apart by their left-over extents.
    return (empty() && other.empty()) || pixman_region32_equal(&region_, &other.region_) != 0;
}

} // namespace scrim
