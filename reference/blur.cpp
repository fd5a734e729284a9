#include "reference/blur.hpp"

#include "reference/sampling.hpp"

#include <numeric>

namespace scrim::reference {
namespace {

/// Convolves the rows and writes them as columns, so that doing it twice covers both axes.
Image convolve_and_transpose(const Image& image, const std::vector<double>& weights, Edge edge) {
    const int reach = static_cast<int>(weights.size() / 2);
    Image result(Size{image.height, image.width});
    for (int y = 0; y < image.height; ++y) {
        const Image row = crop(image, {-reach, y, image.width + 2 * reach, 1}, edge);
        for (int x = 0; x < image.width; ++x) {
            Pixel sum;
            const Pixel* tap = &row.at(x, 0);
            for (const double weight : weights) {
                sum = sum + *tap++ * weight;
            }
            result.at(y, x) = sum;
        }
    }
    return result;
}

} // namespace

Image gaussian(const Image& image, double sigma, Edge edge) {
    if (sigma <= 0) {
        return image;
    }
    const int reach = static_cast<int>(std::ceil(5 * sigma));
    std::vector<double> weights;
    for (int i = -reach; i <= reach; ++i) {
        weights.push_back(std::exp(-0.5 * i * i / (sigma * sigma)));
    }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights) {
        weight /= total;
    }
    return convolve_and_transpose(convolve_and_transpose(image, weights, edge), weights, edge);
}

Image progressive_blur(const Image& image, const SigmaRamp& ramp, Box frame, Edge edge) {
    const Point way{std::sin(ramp.radians), -std::cos(ramp.radians)};
    const double length = std::abs(frame.width * way.x) + std::abs(frame.height * way.y);
    const auto sigma_at = [&](Point p) {
        const double along = 0.5 + ((p.x - frame.x - frame.width / 2.0) * way.x +
                                    (p.y - frame.y - frame.height / 2.0) * way.y) /
                                       length;
        const double span = std::max(ramp.end - ramp.start, 1e-9);
        return std::lerp(ramp.from, ramp.to, unit((along - ramp.start) / span));
    };
    double low = std::min(ramp.from, ramp.to);
    Image at_low = gaussian(image, low, edge);
    Image result = at_low;
    while (low < std::max(ramp.from, ramp.to)) {
        const double high = low + std::max(low / 12, 0.1);
        Image at_high = gaussian(image, high, edge);
        for (int y = 0; y < image.height; ++y) {
            for (int x = 0; x < image.width; ++x) {
                const double share = (sigma_at({x + 0.5, y + 0.5}) - low) / (high - low);
                if (share > 0) {
                    result.at(x, y) = at_low.at(x, y) * (1 - share) + at_high.at(x, y) * share;
                }
            }
        }
        low = high;
        at_low = std::move(at_high);
    }
    return result;
}

Image drop_shadow(const Image& image, int dx, int dy, double sigma, Colour colour) {
    const int margin = std::max(std::abs(dx), std::abs(dy));
    const Box own = Box::of(image.size());
    const Image soft = gaussian(crop(image, own.grown(margin)), sigma, Edge::Transparent);
    Image shadow = crop(soft, own.moved(margin - dx, margin - dy));
    for (Pixel& pixel : shadow.pixels) {
        pixel = Pixel{colour.r, colour.g, colour.b, 1} * (colour.a * pixel.a);
    }
    return over(std::move(shadow), image);
}

Image glow(const Image& image, const Bloom& bloom, Edge edge) {
    Image bright = image;
    for (Pixel& p : bright.pixels) {
        const double luma = 0.2126 * p.r + 0.7152 * p.g + 0.0722 * p.b;
        p = p * (bloom.intensity *
                 ease(bloom.threshold - bloom.knee, bloom.threshold + bloom.knee, luma));
    }
    return gaussian(bright, bloom.sigma, edge);
}

Image bloom(const Image& image, const Bloom& bloom, Edge edge) {
    return add(image, glow(image, bloom, edge));
}

} // namespace scrim::reference
