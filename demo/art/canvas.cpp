#include "demo/art/canvas.hpp"

#include <cmath>
#include <numbers>
#include <stdexcept>

namespace scrim::demo {
namespace {

using std::numbers::pi;
using Pattern = std::unique_ptr<cairo_pattern_t, CairoDeleter>;

void use_stops(cairo_t* cr, const Pattern& pattern, std::initializer_list<Colour> stops) {
    double index = 0;
    for (const Colour& stop : stops) {
        cairo_pattern_add_color_stop_rgba(pattern.get(), index++ / double(stops.size() - 1), stop.r,
                                          stop.g, stop.b, stop.a);
    }
    cairo_set_source(cr, pattern.get());
}

} // namespace

Image make_image(Size size, cairo_format_t format) {
    Image image{cairo_image_surface_create(format, size.width, size.height)};
    if (const cairo_status_t status = cairo_surface_status(image.get())) {
        throw std::runtime_error(cairo_status_to_string(status));
    }
    return image;
}

Colour mix(Colour from, Colour to, double amount) {
    const auto t = float(std::clamp(amount, 0.0, 1.0));
    return {std::lerp(from.r, to.r, t), std::lerp(from.g, to.g, t), std::lerp(from.b, to.b, t),
            std::lerp(from.a, to.a, t)};
}

void use(cairo_t* cr, Colour colour) {
    cairo_set_source_rgba(cr, colour.r, colour.g, colour.b, colour.a);
}

void use_gradient(cairo_t* cr, Point from, Point to, std::initializer_list<Colour> stops) {
    use_stops(cr, Pattern{cairo_pattern_create_linear(from.x, from.y, to.x, to.y)}, stops);
}

void use_radial(cairo_t* cr, Point centre, double radius, std::initializer_list<Colour> stops) {
    const auto [x, y] = centre;
    use_stops(cr, Pattern{cairo_pattern_create_radial(x, y, 0, x, y, radius)}, stops);
}

void circle(cairo_t* cr, Point centre, double radius) {
    cairo_new_sub_path(cr);
    cairo_arc(cr, centre.x, centre.y, radius, 0, 2 * pi);
}

void rounded(cairo_t* cr, Rect rect, double radius) {
    const double left = rect.x + radius;
    const double right = rect.x + rect.width - radius;
    const double top = rect.y + radius;
    const double bottom = rect.y + rect.height - radius;
    cairo_new_sub_path(cr);
    cairo_arc(cr, right, top, radius, -pi / 2, 0);
    cairo_arc(cr, right, bottom, radius, 0, pi / 2);
    cairo_arc(cr, left, bottom, radius, pi / 2, pi);
    cairo_arc(cr, left, top, radius, pi, 1.5 * pi);
    cairo_close_path(cr);
}

void polyline(cairo_t* cr, std::span<const Point> points) {
    cairo_new_sub_path(cr);
    for (const Point& point : points) {
        cairo_line_to(cr, point.x, point.y);
    }
}

void polygon(cairo_t* cr, std::initializer_list<Point> points) {
    polyline(cr, points);
    cairo_close_path(cr);
}

void fill(cairo_t* cr, Colour colour) {
    use(cr, colour);
    cairo_fill(cr);
}

void stroke(cairo_t* cr, Colour colour, double width) {
    use(cr, colour);
    cairo_set_line_width(cr, width);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(cr);
}

void glow(cairo_t* cr, Point centre, double radius, Colour colour) {
    use_radial(cr, centre, radius,
               {colour, faded(colour, 0.72F), faded(colour, 0.32F), faded(colour, 0.09F),
                faded(colour, 0)});
    circle(cr, centre, radius);
    cairo_fill(cr);
}

void pane(cairo_t* cr, Size size, double radius, Colour tint) {
    const double width = size.width;
    const double height = size.height;
    rounded(cr, {0, 0, width, height}, radius);
    use_gradient(cr, {0, 0}, {0, height}, {mix(tint, rgb(0xc8d4ff, tint.a), 0.1), tint});
    cairo_fill(cr);
    rounded(cr, {0.5, 0.5, width - 1, height - 1}, radius - 0.5);
    use_gradient(cr, {0, 0}, {width / 4, height},
                 {rgb(0xffffff, 0.34F), rgb(0xffffff, 0.1F), rgb(0xffffff, 0.14F)});
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

} // namespace scrim::demo
