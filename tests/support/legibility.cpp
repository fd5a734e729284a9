#include "tests/support/legibility.hpp"

#include "reference/contrast.hpp"

#include <array>
#include <cmath>
#include <optional>

namespace scrim::test {
namespace {

/// As HSV has it.
std::optional<double> degrees_of_hue(const std::uint8_t* colour) {
    const auto [least, most] = std::minmax({colour[0], colour[1], colour[2]});
    if (most - least < 32) {
        return std::nullopt;
    }
    const int top = colour[0] == most ? 0 : colour[1] == most ? 1 : 2;
    return 120.0 * top + 60.0 * (colour[(top + 1) % 3] - colour[(top + 2) % 3]) / (most - least);
}

} // namespace

Picture colours_with_blue(int first, int last, int step) {
    const int tiles = (last - first) / step + 1;
    Picture picture = Picture::blank({1024, 256 * ((tiles + 3) / 4)});
    std::uint8_t* pixel = picture.rgba.data();
    for (std::int64_t i = 0; i < Box::of(picture.size()).pixels(); ++i, pixel += 4) {
        pixel[0] = i % 256;
        pixel[1] = i / 256 % 256;
        pixel[2] = std::min<std::int64_t>(first + i / 65536 * step, last);
        pixel[3] = 255;
    }
    return picture;
}

Legibility legibility_of(const Picture& before, const Picture& after, Colour text) {
    std::array<reference::Pixel, 256> shares;
    for (int level = 0; level < 256; ++level) {
        const double at = level / 255.0;
        shares.at(level) = {reference::relative_luminance({.r = at}),
                            reference::relative_luminance({.g = at}),
                            reference::relative_luminance({.b = at})};
    }
    const double ink = reference::relative_luminance({text.r, text.g, text.b}) + 0.05;
    const auto ratio_of = [&](const std::uint8_t* colour) {
        const double own = shares[colour[0]].r + shares[colour[1]].g + shares[colour[2]].b + 0.05;
        return std::max(own / ink, ink / own);
    };
    const auto raise = [](double& most, double value) { most = std::max(most, value); };
    Legibility found;
    for (std::size_t at = 0; at < before.rgba.size(); at += 4) {
        const std::uint8_t* old = &before.rgba[at];
        const std::uint8_t* now = &after.rgba[at];
        found.least_ratio = std::min(found.least_ratio, ratio_of(now));
        if (std::equal(old, old + 3, now)) {
            continue;
        }
        raise(found.most_ratio_of_changed, ratio_of(now));
        raise(found.most_ratio_before_change, ratio_of(old));
        if (const auto from = degrees_of_hue(old), to = degrees_of_hue(now); from && to) {
            raise(found.most_degrees_of_hue, std::abs(std::remainder(*to - *from, 360)));
        }
    }
    return found;
}

} // namespace scrim::test
