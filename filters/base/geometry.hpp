#pragma once

#include <algorithm>
#include <cstdint>

namespace scrim {

struct Size {
    int width = 0;
    int height = 0;
    bool operator==(const Size&) const = default;
};

struct Point {
    double x = 0;
    double y = 0;
    bool operator==(const Point&) const = default;
};

/// Whole pixels, y down.
struct Box {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    bool operator==(const Box&) const = default;
    static Box between(int left, int top, int right, int bottom) {
        return {left, top, right - left, bottom - top};
    }
    static Box of(Size size) { return {0, 0, size.width, size.height}; }

    int right() const { return x + width; }
    int bottom() const { return y + height; }
    Size size() const { return {width, height}; }
    bool empty() const { return width <= 0 || height <= 0; }
    std::int64_t pixels() const { return empty() ? 0 : std::int64_t{width} * height; }
    Box moved(int dx, int dy) const { return {x + dx, y + dy, width, height}; }
    Box grown(int dx, int dy) const { return {x - dx, y - dy, width + 2 * dx, height + 2 * dy}; }
    Box grown(int by) const { return grown(by, by); }
    bool contains(const Box& other) const {
        return other.x >= x && other.y >= y && other.right() <= right() &&
               other.bottom() <= bottom();
    }
};

inline Box intersection(const Box& a, const Box& b) {
    const Box both = Box::between(std::max(a.x, b.x), std::max(a.y, b.y),
                                  std::min(a.right(), b.right()), std::min(a.bottom(), b.bottom()));
    return both.empty() ? Box{} : both;
}

inline Box bounding(const Box& a, const Box& b) {
    if (a.empty() || b.empty()) {
        return a.empty() ? b : a;
    }
    return Box::between(std::min(a.x, b.x), std::min(a.y, b.y), std::max(a.right(), b.right()),
                        std::max(a.bottom(), b.bottom()));
}

/// A rectangle that need not lie on pixel edges.
struct Rect {
    double x = 0;
    double y = 0;
    double width = 0;
    double height = 0;
    bool operator==(const Rect&) const = default;
};

/// In the order of `wl_output.transform`.
enum class Transform {
    Normal,
    Turn90,
    Turn180,
    Turn270,
    Flipped,
    Flipped90,
    Flipped180,
    Flipped270,
};

/// sRGB-encoded, 0 to 1, alpha not premultiplied.
struct Colour {
    float r = 0;
    float g = 0;
    float b = 0;
    float a = 1;
    bool operator==(const Colour&) const = default;
};

} // namespace scrim
