#include "reference/refraction.hpp"

#include "reference/sampling.hpp"

namespace scrim::reference {
namespace {

/// From the nearest point of `box`, less `inset` on every side.
Point offset_from(const Box& box, double inset, Point p) {
    return {p.x - std::clamp(p.x, box.x + inset, box.right() - inset),
            p.y - std::clamp(p.y, box.y + inset, box.bottom() - inset)};
}

double depth_in(const Glass& glass, Point p) {
    const Box& box = glass.frame;
    const Point arm = offset_from(box, glass.corner_radius, p);
    if (arm.x != 0 && arm.y != 0) {
        return std::max(glass.corner_radius - std::hypot(arm.x, arm.y), 0.0);
    }
    return std::min({p.x - box.x, box.right() - p.x, p.y - box.y, box.bottom() - p.y});
}

/// How far a ray from straight above is turned aside, for each unit of depth.
double turned_aside(double along_bevel) {
    const double incidence = std::asin(0.9 * std::pow(unit(along_bevel), 2));
    return std::tan(incidence - std::asin(std::sin(incidence) / 1.5));
}

} // namespace

Image refracted(const Image& image, const Glass& glass) {
    const double radius = std::max(glass.corner_radius, glass.width);
    const Image bent = rendered(image.size(), [&](Point p) {
        const Point arm = offset_from(glass.frame, radius, p);
        const double distance = std::hypot(arm.x, arm.y);
        const Point normal = distance > 0 ? Point{arm.x / distance, arm.y / distance} : Point{};
        const auto seen = [&](double strength) {
            Pixel sum;
            for (const double within_pixel : {-0.25, 0.25}) {
                const double along = 1 - (radius - distance + within_pixel) / glass.width;
                const double shift = strength * glass.bend * turned_aside(along) / turned_aside(1);
                sum = sum + bilinear(image, {p.x - normal.x * shift, p.y - normal.y * shift},
                                     Edge::Repeat);
            }
            return sum * 0.5;
        };
        Pixel colour = seen(1);
        colour.r = seen(1 - glass.dispersion).r;
        colour.b = seen(1 + glass.dispersion).b;

        const double facing =
            normal.x * std::sin(glass.light_radians) - normal.y * std::cos(glass.light_radians);
        const double depth = depth_in(glass, p);
        const double shine =
            unit(glass.rim * (0.15 + facing * facing * (facing > 0 ? 0.85 : 0.5)) *
                 (1 - ease(0.5, 2.5, depth) + 0.35 * std::pow(unit(1 - depth / glass.width), 3)));
        return colour * (1 - shine) + Pixel{1, 1, 1, 1} * (colour.a * shine);
    });
    return replace(image, bent, glass.frame);
}

} // namespace scrim::reference
