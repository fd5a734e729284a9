#include "demo/art/lettering.hpp"
#include "demo/views/view.hpp"

#include <cmath>
#include <numbers>

namespace scrim::demo {
namespace {

constexpr double start_angle = 0.75 * std::numbers::pi;
constexpr double sweep = 1.5 * std::numbers::pi;
constexpr int segments = 360; ///< The arc moves by these, so a steady value draws nothing.

struct Dial {
    const char* name;
    int diameter;
    const char* unit;
    const char* label;
    double low;
    double high;
    int ticks;
    Colour from;
    Colour to;
    double (*read)(const Car&);
};

/// Sharp lines on a dark disc. The glow is the compositor's bloom.
class GaugeView : public View {
public:
    explicit GaugeView(const Dial& dial)
        : View({.name = dial.name, .size = {dial.diameter, dial.diameter}}), dial_(dial),
          middle_(dial.diameter / 2.0), thickness_(dial.diameter / 22.0),
          radius_(middle_ - thickness_ / 2 - 5), face_(make_image(shape().size)),
          arc_(make_image(shape().size)) {
        paint_face(Canvas{cairo_create(face_.get())}.get());
        paint_whole_arc(Canvas{cairo_create(arc_.get())}.get());
    }

    Damage damage(const State& before, const State& now) const override {
        Damage damage;
        if (const int was = segment(before), is = segment(now); was != is) {
            Box swept;
            for (int i = std::min(was, is); i <= std::max(was, is); ++i) {
                const Point at = on_ring(i, radius_);
                swept = bounding(swept, Box{int(at.x), int(at.y), 1, 1}.grown(int(thickness_) + 2));
            }
            damage.push_back(intersection(swept, Box::of(shape().size)));
        }
        if (number(before) != number(now)) {
            const int size = dial_.diameter;
            damage.push_back({size / 5, size * 3 / 10, size * 3 / 5, size * 3 / 10});
        }
        return damage;
    }

    void paint(cairo_t* cr, const State& state) override {
        cairo_set_source_surface(cr, face_.get(), 0, 0);
        cairo_paint(cr);
        {
            // A wedge of the finished arc: its edge does not shift as the tip moves.
            const Saved saved(cr);
            cairo_move_to(cr, middle_, middle_);
            cairo_arc(cr, middle_, middle_, dial_.diameter, start_angle - 0.3,
                      angle(segment(state)));
            cairo_set_source_surface(cr, arc_.get(), 0, 0);
            cairo_fill(cr);
        }
        circle(cr, on_ring(segment(state), radius_), thickness_ * 0.8);
        fill(cr, palette::white);
        write(cr, number(state), {middle_, dial_.diameter * 0.57},
              {.size = dial_.diameter * (dial_.diameter > 200 ? 0.32 : 0.27),
               .weight = Weight::Light,
               .colour = mix(dial_.to, palette::white, 0.6),
               .align = Align::Centre,
               .tracking = -1.5});
    }

private:
    static double angle(double segment) { return start_angle + sweep * segment / segments; }

    Point on_ring(double segment, double radius) const {
        return {middle_ + radius * std::cos(angle(segment)),
                middle_ + radius * std::sin(angle(segment))};
    }

    int segment(const State& state) const {
        const double part = (dial_.read(state.car) - dial_.low) / (dial_.high - dial_.low);
        return int(std::clamp(part, 0.0, 1.0) * segments);
    }

    std::string number(const State& state) const {
        return std::to_string(std::lround(dial_.read(state.car)));
    }

    void paint_face(cairo_t* cr) const {
        circle(cr, {middle_, middle_}, middle_ - 0.5);
        use_radial(cr, {middle_, middle_}, middle_,
                   {rgb(0x0d1228, 0.97F), rgb(0x090c1c, 0.97F), rgb(0x05070f, 0.95F)});
        cairo_fill_preserve(cr);
        stroke(cr, rgb(0xffffff, 0.12F), 1);
        cairo_arc(cr, middle_, middle_, radius_, start_angle, start_angle + sweep);
        stroke(cr, faded(dial_.from, 0.16F), thickness_);
        for (int tick = 0; tick <= dial_.ticks; ++tick) {
            const bool major = tick % 5 == 0;
            const double at = double(tick) * segments / dial_.ticks;
            const double outer = radius_ - thickness_ - 3;
            polyline(cr, std::array{on_ring(at, outer), on_ring(at, outer - (major ? 7 : 3))});
            stroke(cr, rgb(0xc8d4ff, major ? 0.55F : 0.26F), major ? 1.6 : 1);
        }
        write(cr, dial_.unit, {middle_, dial_.diameter * 0.57 + 22},
              {.size = 14, .colour = rgb(0x7c88b0), .align = Align::Centre});
        write(cr, dial_.label, {middle_, dial_.diameter * 0.89},
              {.size = 11,
               .weight = Weight::SemiBold,
               .colour = dial_.to,
               .align = Align::Centre,
               .tracking = 1.6});
    }

    void paint_whole_arc(cairo_t* cr) const {
        for (int i = 0; i < segments; i += 4) {
            cairo_arc(cr, middle_, middle_, radius_, angle(i), angle(i + 4));
            stroke(cr, mix(dial_.from, dial_.to, 1.5 * i / segments), thickness_);
        }
    }

    Dial dial_;
    double middle_;
    double thickness_;
    double radius_;
    Image face_;
    Image arc_;
};

} // namespace

std::unique_ptr<View> power_view() {
    return std::make_unique<GaugeView>(Dial{"gauge.power", 156, "kW", "POWER", -70, 60, 20,
                                            rgb(0xff5590), rgb(0xff8c2e),
                                            [](const Car& car) { return car.power; }});
}

std::unique_ptr<View> speed_view() {
    return std::make_unique<GaugeView>(Dial{"gauge.speed", 224, "km/h", "DRIVE", 0, 100, 50,
                                            rgb(0x4a80ff), rgb(0x14c8ff),
                                            [](const Car& car) { return car.speed; }});
}

std::unique_ptr<View> charge_view() {
    return std::make_unique<GaugeView>(Dial{"gauge.charge", 156, "%", "CHARGE", 0, 100, 20,
                                            rgb(0x10c0a0), rgb(0x58e040),
                                            [](const Car& car) { return car.charge * 100; }});
}

} // namespace scrim::demo
