#include "reference/contrast.hpp"

#include <cmath>

namespace scrim::reference {

double relative_luminance(const Pixel& colour) {
    const auto linear = [](double level) {
        return level <= 0.04045 ? level / 12.92 : std::pow((level + 0.055) / 1.055, 2.4);
    };
    return 0.2126 * linear(colour.r) + 0.7152 * linear(colour.g) + 0.0722 * linear(colour.b);
}

double contrast_between(const Pixel& colour, const Pixel& other) {
    const double ratio = (relative_luminance(colour) + 0.05) / (relative_luminance(other) + 0.05);
    return std::max(ratio, 1 / ratio);
}

Image legible(const Image& image, double ratio, Colour text) {
    const Pixel ink{text.r, text.g, text.b};
    return map_colours(image, [&](Pixel colour) {
        const Pixel black{0, 0, 0, colour.a};
        const Pixel white{1, 1, 1, colour.a};
        const bool darker = relative_luminance(colour) < relative_luminance(ink);
        const bool to_black = contrast_between(white, ink) < ratio ||
                              (darker && contrast_between(black, ink) >= ratio);
        Pixel enough = to_black ? black : white;
        for (int halving = 0; halving < 12 && contrast_between(colour, ink) < ratio; ++halving) {
            const Pixel between = (colour + enough) * 0.5;
            (contrast_between(between, ink) >= ratio ? enough : colour) = between;
        }
        return colour;
    });
}

} // namespace scrim::reference
