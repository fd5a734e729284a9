#include "control/crop.hpp"

#include <fmt/format.h>

#include <cmath>
#include <vector>

namespace scrim {
namespace {

std::vector<std::string> parts_between_commas(std::string_view text) {
    std::vector<std::string> parts(1);
    for (const char c : text) {
        if (c == ',') {
            parts.emplace_back();
        } else {
            parts.back() += c;
        }
    }
    return parts;
}

} // namespace

Rect Crop::within(Size window) const {
    const auto span = [&](double start, double length, double whole) {
        // An easing that overshoots must not turn the crop inside out.
        const double end = start + std::max(length + whole_share * whole, 1.0);
        const double first = std::clamp(start, 0.0, whole);
        return std::pair(first, std::clamp(end, first, whole) - first);
    };
    const auto [x, width] = span(given.x, given.width, window.width);
    const auto [y, height] = span(given.y, given.height, window.height);
    return {x, y, width, height};
}

Crop to_crop(std::string_view key, const Scalar& value) {
    const auto* given = std::get_if<std::string>(&value);
    std::string text = given != nullptr ? folded(*given) : "";
    if (text == "none") {
        return {};
    }
    if (text.starts_with('[') && text.ends_with(']')) {
        text = text.substr(1, text.size() - 2);
    }
    const std::vector<std::string> parts = parts_between_commas(text);
    if (parts.size() != 4) {
        refuse_value(key, "four numbers: x, y, width and height, such as 0,0,640,360", value);
    }
    const auto part = [&](std::size_t index, std::string_view name, const NumberRange& range) {
        return to_number(fmt::format("{}'s {}", key, name), parts[index], range);
    };
    constexpr NumberRange corner{0, coordinate_range.max, coordinate_range.unit};
    return {{part(0, "x", corner), part(1, "y", corner), part(2, "width", size_range),
             part(3, "height", size_range)},
            0};
}

std::string to_string(const Crop& crop) {
    const double share = 1 - crop.whole_share;
    if (std::abs(share) < 1e-9) {
        return "none";
    }
    return fmt::format("{:g},{:g},{:g},{:g}", crop.given.x / share, crop.given.y / share,
                       crop.given.width / share, crop.given.height / share);
}

Crop crop_between(const Crop& from, const Crop& to, double progress) {
    const auto side = [&](double Rect::* member) {
        return std::lerp(from.given.*member, to.given.*member, progress);
    };
    return {{side(&Rect::x), side(&Rect::y), side(&Rect::width), side(&Rect::height)},
            std::lerp(from.whole_share, to.whole_share, progress)};
}

} // namespace scrim
