#pragma once

#include "filters/base/geometry.hpp"

#include <cairo.h>

#include <initializer_list>
#include <memory>
#include <span>

namespace scrim::demo {

struct CairoDeleter {
    void operator()(cairo_t* cr) const { cairo_destroy(cr); }
    void operator()(cairo_surface_t* surface) const { cairo_surface_destroy(surface); }
    void operator()(cairo_pattern_t* pattern) const { cairo_pattern_destroy(pattern); }
};
using Canvas = std::unique_ptr<cairo_t, CairoDeleter>;
using Image = std::unique_ptr<cairo_surface_t, CairoDeleter>;

Image make_image(Size size, cairo_format_t format = CAIRO_FORMAT_ARGB32);

/// Undoes every change to the transform, clip and pen when it goes out of scope.
class Saved {
public:
    explicit Saved(cairo_t* cr) : cr_(cr) { cairo_save(cr_); }
    ~Saved() { cairo_restore(cr_); }
    Saved(const Saved&) = delete;
    Saved& operator=(const Saved&) = delete;

private:
    cairo_t* cr_;
};

constexpr Colour rgb(unsigned hex, float alpha = 1) {
    return {float(hex >> 16 & 255) / 255, float(hex >> 8 & 255) / 255, float(hex & 255) / 255,
            alpha};
}
constexpr Colour faded(Colour colour, float alpha) {
    return {colour.r, colour.g, colour.b, colour.a * alpha};
}
Colour mix(Colour from, Colour to, double amount);

namespace palette {
constexpr Colour white = rgb(0xffffff);
constexpr Colour muted = rgb(0xe4eaff, 0.76F);
constexpr Colour ink = rgb(0x090c1a);
constexpr Colour cyan = rgb(0x45e3ff);
constexpr Colour green = rgb(0x4ff0a0);
constexpr Colour amber = rgb(0xffb648);
constexpr Colour pink = rgb(0xff5fa8);
} // namespace palette

// Each of these sets the source.
void use(cairo_t* cr, Colour colour);
void use_gradient(cairo_t* cr, Point from, Point to, std::initializer_list<Colour> stops);
void use_radial(cairo_t* cr, Point centre, double radius, std::initializer_list<Colour> stops);

// Each of these adds to the path.
void circle(cairo_t* cr, Point centre, double radius);
void rounded(cairo_t* cr, Rect rect, double radius);
void polyline(cairo_t* cr, std::span<const Point> points);
void polygon(cairo_t* cr, std::initializer_list<Point> points);

// Each of these draws the path and ends it.
void fill(cairo_t* cr, Colour colour);
void stroke(cairo_t* cr, Colour colour, double width);

/// A pool of light that fades to nothing at `radius`.
void glow(cairo_t* cr, Point centre, double radius, Colour colour);

/// A tinted pane with a lit rim. The frost behind it is the compositor's work.
void pane(cairo_t* cr, Size size, double radius, Colour tint);

inline Rect rect_of(Box box) {
    return {double(box.x), double(box.y), double(box.width), double(box.height)};
}
inline Point centre_of(Box box) {
    return {box.x + box.width / 2.0, box.y + box.height / 2.0};
}

} // namespace scrim::demo
