#pragma once

#include "reference/image.hpp"

#include <numbers>

namespace scrim::reference {

/// Sampled at pixel centres out to 5 sigma, and normalised.
Image gaussian(const Image& image, double sigma, Edge edge = Edge::Mirror);

struct SigmaRamp {
    double from = 0;
    double to = 24;
    double radians = std::numbers::pi;
    double start = 0;
    double end = 1;
};

/// At each pixel, the Gaussian of the sigma that the ramp has there, along the line of a CSS
/// gradient over `frame`. It is interpolated between exact ones that are a twelfth apart.
Image progressive_blur(const Image& image, const SigmaRamp& ramp, Box frame,
                       Edge edge = Edge::Mirror);

/// The image does not grow, so pad it first.
Image drop_shadow(const Image& image, int dx, int dy, double sigma, Colour colour);

struct Bloom {
    double threshold = 0.7;
    double knee = 0.1;
    double intensity = 1;
    double sigma = 12;
};

/// The light that bloom adds, in all four channels. Luma is that of the premultiplied colour.
Image glow(const Image& image, const Bloom& bloom, Edge edge = Edge::Mirror);
Image bloom(const Image& image, const Bloom& bloom, Edge edge = Edge::Mirror);

} // namespace scrim::reference
