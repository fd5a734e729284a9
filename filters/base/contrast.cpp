#include "filters/base/contrast.hpp"

#include <cmath>

namespace scrim {
namespace {

constexpr double flare = 0.05;

} // namespace

double light_of(double level) {
    return level <= 0.04045 ? level / 12.92 : std::pow((level + 0.055) / 1.055, 2.4);
}

double level_of(double light) {
    return light <= 0.0031308 ? light * 12.92 : 1.055 * std::pow(light, 1 / 2.4) - 0.055;
}

double luminance_of(const Colour& colour) {
    return 0.2126 * light_of(colour.r) + 0.7152 * light_of(colour.g) + 0.0722 * light_of(colour.b);
}

double contrast_ratio(double luminance, double other) {
    return (std::max(luminance, other) + flare) / (std::min(luminance, other) + flare);
}

double darker_by(double ratio, double luminance) {
    return (luminance + flare) / ratio - flare;
}

double lighter_by(double ratio, double luminance) {
    return (luminance + flare) * ratio - flare;
}

} // namespace scrim
