#include "demo/art/city.hpp"
#include "demo/art/icons.hpp"
#include "demo/art/lettering.hpp"
#include "demo/model/geography.hpp"
#include "demo/views/view.hpp"

#include <cmath>

namespace scrim::demo {
namespace {

constexpr Size map_size{1280, 720};
constexpr Box shaded{0, 340, 900, 380};
constexpr Point car_on_screen{560, 372};

/// The map's pixel at the top left of the screen. It follows a long stretch of the route, so that
/// it swings gently through the corners.
Point camera_at(double distance) {
    constexpr int samples = 16;
    Point camera{-car_on_screen.x, -car_on_screen.y};
    for (int i = 0; i < samples; ++i) {
        const Point at = project(route_at(distance - 0.8 + i * 0.15));
        camera.x += at.x / samples;
        camera.y += at.y / samples;
    }
    return camera;
}

Box area_ever_seen() {
    Box area;
    for (int i = 0; i < lap_length() * 4; ++i) {
        const Point camera = camera_at(i / 4.0);
        area = bounding(area, Box::of(map_size).moved(int(camera.x), int(camera.y)));
    }
    return area.grown(16);
}

void paint_route(cairo_t* cr, double from, double to) {
    // The points stay where they are as the car passes them, so the line does not crawl.
    constexpr double spacing = 0.1;
    std::vector<Point> points{project(route_at(from))};
    for (int i = int(from / spacing) + 1; i * spacing < to; ++i) {
        points.push_back(project(route_at(i * spacing)));
    }
    points.push_back(project(route_at(to)));
    const std::initializer_list<std::pair<Colour, double>> coats{
        {faded(palette::cyan, 0.2F), 22}, {rgb(0x0a78c8), 13}, {rgb(0x6ceeff), 8}};
    for (const auto& [colour, width] : coats) {
        polyline(cr, points);
        stroke(cr, colour, width);
    }
}

void paint_stop(cairo_t* cr, const Stop& stop) {
    const Point at = project(route_at(stop.distance));
    const Point head{at.x, at.y - 32};
    circle(cr, at, 6);
    fill(cr, palette::white);
    polygon(cr, {{at.x - 8, head.y + 13}, {at.x + 8, head.y + 13}, {at.x, at.y - 7}});
    circle(cr, head, 17);
    fill(cr, palette::white);
    circle(cr, head, 14.5);
    fill(cr, rgb(0xf0387c));
    draw(cr, icon::flag, {head.x + 1, head.y}, 18, palette::white);
    write(cr, stop.name, {head.x + 25, head.y + 5},
          {.size = 15, .weight = Weight::SemiBold, .halo = faded(palette::ink, 0.8F)});
}

void paint_car(cairo_t* cr, double distance) {
    const Point at = project(route_at(distance));
    const Point behind = project(route_at(distance - 0.15));
    const Point ahead = project(route_at(distance + 0.15));
    const Saved saved(cr);
    cairo_translate(cr, at.x, at.y);
    glow(cr, {0, 0}, 62, faded(palette::cyan, 0.5F));
    circle(cr, {0, 0}, 22);
    fill(cr, palette::white);
    circle(cr, {0, 0}, 19);
    fill(cr, rgb(0x0a6ee8));
    cairo_rotate(cr, std::atan2(ahead.y - behind.y, ahead.x - behind.x));
    polygon(cr, {{11, 0}, {-8, 8}, {-4, 0}, {-8, -8}});
    use(cr, palette::white);
    cairo_fill_preserve(cr);
    stroke(cr, palette::white, 2);
}

/// Night falls on the corner where the gauges stand, so that their light has something to fill.
Image paint_shade() {
    Image shade = make_image(shaded.size());
    const Canvas canvas{cairo_create(shade.get())};
    cairo_t* cr = canvas.get();
    cairo_scale(cr, shaded.width, shaded.height);
    const Colour dark = rgb(0x05071a);
    use_radial(cr, {0.2, 0.8}, 0.8,
               {faded(dark, 0.92F), faded(dark, 0.9F), faded(dark, 0.76F), faded(dark, 0.44F),
                faded(dark, 0.13F), faded(dark, 0)});
    cairo_paint(cr);
    return shade;
}

/// The city is painted once; a frame is one copy from it, with the route on top.
class MapView : public View {
public:
    MapView() : View({.name = "map", .size = map_size, .pixels = Pixels::Opaque}) {}

    Damage damage(const State& before, const State& now) const override {
        return all_if(before.car.distance != now.car.distance);
    }

    void paint(cairo_t* cr, const State& state) override {
        const double distance = state.car.distance;
        Point camera = camera_at(distance);
        if (!state.moving) { // Between pixels is smoother in motion, but softer at rest.
            camera = {std::round(camera.x), std::round(camera.y)};
        }
        cairo_translate(cr, -camera.x, -camera.y);
        cairo_set_source_surface(cr, city_.get(), area_.x, area_.y);
        cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
        cairo_paint(cr);
        cairo_set_source_surface(cr, shade_.get(), camera.x + shaded.x, camera.y + shaded.y);
        cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
        cairo_paint(cr);

        const Stop stop = next_stop(distance);
        paint_route(cr, distance, stop.distance);
        paint_stop(cr, stop);
        paint_car(cr, distance);
    }

private:
    Box area_ = area_ever_seen();
    Image city_ = paint_city(area_);
    Image shade_ = paint_shade();
};

} // namespace

std::unique_ptr<View> map_view() {
    return std::make_unique<MapView>();
}

} // namespace scrim::demo
