#include "compositor/shell/placement.hpp"

#include <cmath>

namespace scrim {
namespace {

/// From the geometry's corner.
Rect shown_part(Size size, const WindowLook& look) {
    const Rect part = look.crop.within(size);
    // Unscaled, it stays on whole pixels while it moves, and so stays sharp.
    return look.fit ? part : rect_of(rounded(part));
}

Point zoom_of(const Rect& part, const WindowLook& look) {
    if (!look.fit || part.width <= 0 || part.height <= 0 || (!look.width && !look.height)) {
        return {1, 1};
    }
    const double across = std::max(look.width.value_or(0), 1.0) / std::max(part.width, 1.0);
    const double down = std::max(look.height.value_or(0), 1.0) / std::max(part.height, 1.0);
    if (!look.width || !look.height) {
        // With one side given, the other keeps the window's shape.
        return look.width ? Point{across, across} : Point{down, down};
    }
    if (look.fit_mode == FitMode::Fill) {
        return {across, down};
    }
    const double both =
        look.fit_mode == FitMode::Contain ? std::min(across, down) : std::max(across, down);
    return {both, both};
}

/// The `width` and `height` that a rule gives, with no end along a side that it leaves open.
Rect ruled_box(const WindowLook& look, Point corner) {
    const auto extent = [&](std::optional<double> given) {
        // While it moves, the client is asked for the nearest whole size.
        return !given ? 2.0 * largest_coordinate : look.fit ? *given : std::round(*given);
    };
    return {look.width ? corner.x : -largest_coordinate,
            look.height ? corner.y : -largest_coordinate, extent(look.width), extent(look.height)};
}

} // namespace

Rect overlap(const Rect& a, const Rect& b) {
    const double x = std::max(a.x, b.x);
    const double y = std::max(a.y, b.y);
    return {x, y, std::max(std::min(a.x + a.width, b.x + b.width) - x, 0.0),
            std::max(std::min(a.y + a.height, b.y + b.height) - y, 0.0)};
}

Point beside_caret(const Rect& caret, Size popup, const Box& room) {
    const double under = caret.y + caret.height;
    const double over = caret.y - popup.height;
    const double y = under + popup.height > room.bottom() && over >= room.y ? over : under;
    const auto held = [](double at, int start, int last) {
        return std::round(std::max<double>(std::min<double>(at, last), start));
    };
    return {held(caret.x, room.x, room.right() - popup.width),
            held(y, room.y, room.bottom() - popup.height)};
}

UsualCorner centred_in(const Box& area) {
    return [area](Size size) {
        const auto along = [](int start, int space, int length) {
            return start + std::floor(std::max(space - length, 0) / 2.0);
        };
        return Point{along(area.x, area.width, size.width),
                     along(area.y, area.height, size.height)};
    };
}

Placement placement_of(const Box& geometry, const WindowLook& look, const UsualCorner& usual,
                       Point overhang) {
    const Rect part = shown_part(geometry.size(), look);
    const Point zoom = zoom_of(part, look);
    const Point scaled{part.width * zoom.x, part.height * zoom.y};
    const bool fills_box = look.fit && look.width && look.height && !geometry.empty();
    const Point room = fills_box ? Point{*look.width, *look.height} : scaled;

    const auto side = [](double length, std::optional<double> given) {
        return static_cast<int>(std::lround(std::min(length, given.value_or(largest_coordinate))));
    };
    const Point usual_corner = usual({side(room.x, look.width), side(room.y, look.height)});
    const Point corner{look.x.value_or(usual_corner.x), look.y.value_or(usual_corner.y)};
    const Rect box{corner.x + (look.x && !look.crop ? overhang.x : 0),
                   corner.y + (look.y && !look.crop ? overhang.y : 0), room.x, room.y};
    const Rect picture{box.x + (room.x - scaled.x) / 2, box.y + (room.y - scaled.y) / 2, scaled.x,
                       scaled.y};

    Placement placement{.map = Affine::shift(-geometry.x - part.x, -geometry.y - part.y)
                                   .then(Affine::scaling(zoom.x, zoom.y))
                                   .then(Affine::shift(picture.x, picture.y)),
                        .bounds = rounded(box)};
    if (look.width || look.height) {
        placement.clip = ruled_box(look, corner);
        if (!placement.bounds.empty()) {
            placement.bounds = intersection(placement.bounds, rounded(*placement.clip));
        }
    }
    if (look.crop) {
        placement.crop = picture;
    }
    if (look.crop || (fills_box && look.fit_mode == FitMode::Contain)) {
        placement.clip = overlap(picture, placement.clip.value_or(picture));
    }
    return placement;
}

} // namespace scrim
