#include "demo/art/city.hpp"

#include "demo/art/blocks.hpp"
#include "demo/art/dice.hpp"
#include "demo/art/lettering.hpp"

#include <array>
#include <cmath>
#include <vector>

namespace scrim::demo {
namespace {

/// The city spans this many blocks each way from its centre, which is more than is ever in view.
constexpr int extent = 24;
constexpr int avenue_spacing = 4;

/// The blocks that can show in `area`, the farthest first.
std::vector<Place> blocks_in(Box area) {
    std::vector<Place> blocks;
    for (int south = -extent; south < extent; ++south) {
        for (int east = -extent; east < extent; ++east) {
            const Place block{double(east), double(south)};
            const Point at = project(block);
            if (area.grown(110).contains({int(at.x), int(at.y), 1, 1})) {
                blocks.push_back(block);
            }
        }
    }
    return blocks;
}

/// `across` is -1 for the north bank and 1 for the south; `beyond` is in blocks, inland.
Place on_river(double east, double across, double beyond = 0) {
    return {east, river_at(east) + across * (river_half_width(east) + beyond)};
}

void trace_river(cairo_t* cr, double narrowing, double beyond) {
    for (const int side : {-1, 1}) {
        for (int i = -extent * 8; i <= extent * 8; ++i) {
            const Point at = project(on_river(side * i / 8.0, side * narrowing, beyond));
            cairo_line_to(cr, at.x, at.y);
        }
    }
    cairo_close_path(cr);
}

void paint_river(cairo_t* cr) {
    trace_river(cr, 1, 0.15);
    fill(cr, rgb(0x3d3556));
    trace_river(cr, 1, 0);
    use(cr, rgb(0x0f5fae));
    cairo_fill_preserve(cr);
    stroke(cr, rgb(0x58b8ff, 0.7F), 1.2);
    for (int depth = 1; depth <= 9; ++depth) {
        trace_river(cr, 1 - depth * 0.07, 0);
        fill(cr, rgb(0x082a70, 0.13F));
    }

    // Lamps on the far bank, and their broken reflections.
    Dice dice(7);
    for (int i = -extent * 4; i < extent * 4; ++i) {
        const Place place = on_river(i / 4.0, -1, 0.06);
        const Point at = project(place);
        const Colour light = mix(district_colour(place), rgb(0xffe0b0), dice.between(0.2, 0.9));
        const int ripples = int(dice.between(3, 10));
        for (int ripple = 0; ripple < ripples; ++ripple) {
            const double half = dice.between(1, 4.5);
            cairo_move_to(cr, at.x - half, at.y + 10 + ripple * 3.4);
            cairo_rel_line_to(cr, 2 * half, 0);
            stroke(cr, faded(light, 0.5 * (ripples - ripple) / ripples), 1.2);
        }
        circle(cr, at, 1.3);
        fill(cr, rgb(0xffe9c4));
    }
}

void paint_avenues(cairo_t* cr) {
    const auto trace = [cr] {
        for (int line = -extent; line <= extent; line += avenue_spacing) {
            for (const bool bridges : {true, false}) {
                cairo_new_sub_path(cr);
                for (int i = -extent * 4; i <= extent * 4; ++i) {
                    const Place place =
                        bridges ? Place{double(line), i / 4.0} : Place{i / 4.0, double(line)};
                    if (!bridges && inland(place) < 0.05) {
                        cairo_new_sub_path(cr);
                        continue;
                    }
                    const Point at = project(place);
                    cairo_line_to(cr, at.x, at.y);
                }
            }
        }
    };
    const std::initializer_list<std::pair<Colour, double>> coats{{rgb(0xff8a3c, 0.06F), 30},
                                                                 {rgb(0xff8a3c, 0.08F), 18},
                                                                 {rgb(0x1a1430), 11},
                                                                 {rgb(0x6b4540), 7.5},
                                                                 {rgb(0xf0a85c), 1.5}};
    for (const auto& [colour, width] : coats) {
        trace();
        stroke(cr, colour, width);
    }
    // Street lamps: a dash of no length is a dot.
    const std::array dashes{0.0, 19.0};
    const Saved saved(cr);
    cairo_set_dash(cr, dashes.data(), dashes.size(), 0);
    trace();
    stroke(cr, rgb(0xffb060, 0.2F), 8);
    trace();
    stroke(cr, rgb(0xffe2b0), 2.8);
}

void paint_names(cairo_t* cr) {
    const Type quarter{.size = 13,
                       .weight = Weight::SemiBold,
                       .colour = rgb(0xe8ecff, 0.9F),
                       .align = Align::Centre,
                       .tracking = 2.4,
                       .halo = faded(palette::ink, 0.7F)};
    write(cr, "SALTMARKET", project({-2.2, -5.2}), quarter);
    write(cr, "OLD MINT", project({-2.2, 2}), quarter);
    write(cr, "HIGH LANTERN", project({2.2, -1.7}), quarter);
    write(cr, "THE FOUNDRIES", project({10.2, -1.6}), quarter);
    write(cr, "COPPERSIDE", project({6.2, 6}), quarter);
    write(cr, "WEST WEIR", project({-6, 6}), quarter);

    const Type park{.size = 13,
                    .weight = Weight::Medium,
                    .colour = rgb(0xa8f5d2),
                    .align = Align::Centre,
                    .halo = rgb(0x06302e, 0.8F)};
    write(cr, "Moth Gardens", project({-2, -1.9}), park);
    write(cr, "Juniper Green", project({3.3, 4.75}), park);
    write(cr, "Heron Park", project({6, -1.9}), park);

    for (const double east : {-6.0, 2.0, 12.0}) {
        const Saved saved(cr);
        const Point from = project(on_river(east - 0.5, 0.3));
        const Point to = project(on_river(east + 0.5, 0.3));
        cairo_translate(cr, (from.x + to.x) / 2, (from.y + to.y) / 2);
        cairo_rotate(cr, std::atan2(to.y - from.y, to.x - from.x));
        write(cr, "River Ombry", {0, 0},
              {.size = 13, .colour = rgb(0x9ad4ff), .align = Align::Centre, .tracking = 1.6});
    }
}

} // namespace

Image paint_city(Box area) {
    Image image = make_image(area.size(), CAIRO_FORMAT_RGB24);
    const Canvas canvas{cairo_create(image.get())};
    cairo_t* cr = canvas.get();
    cairo_translate(cr, -area.x, -area.y);
    use(cr, rgb(0x232c55)); // What the plots leave uncovered is the streets.
    cairo_paint(cr);

    const std::vector<Place> blocks = blocks_in(area);
    for (const Place& block : blocks) {
        paint_plot(cr, block);
    }
    paint_river(cr);
    paint_avenues(cr);
    for (const Place& block : blocks) {
        paint_standing(cr, block);
    }
    paint_names(cr);
    return image;
}

} // namespace scrim::demo
