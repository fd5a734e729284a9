#include "filters/plan/input.hpp"

#include <cmath>

namespace scrim {
namespace {

/// A GPU's coordinates are a little off, so a tap this near to a texel may read it.
constexpr double slack = 1.0 / 32;

/// The offsets from a pixel's mapped centre at which it can touch a texel.
Rect tap_extent(const Sampling& sampling) {
    Point low = sampling.taps.empty() ? Point{} : sampling.taps.front();
    Point high = low;
    for (const Point& tap : sampling.taps) {
        low = {std::min(low.x, tap.x), std::min(low.y, tap.y)};
        high = {std::max(high.x, tap.x), std::max(high.y, tap.y)};
    }
    const double filter = slack + (sampling.linear ? 0.5 : 0);
    const Point extra{sampling.displacement.x + filter, sampling.displacement.y + filter};
    return {low.x - extra.x, low.y - extra.y, high.x - low.x + 2 * extra.x,
            high.y - low.y + 2 * extra.y};
}

int floored(double value) {
    return static_cast<int>(std::floor(std::clamp<double>(value, -far_away, far_away)));
}

/// Reflected taps move against the others, so each is measured alone.
Box over_each_tap(const Sampling& sampling, Box (Sampling::*measure)(const Box&) const,
                  const Box& box) {
    Sampling alone{.displacement = sampling.displacement, .linear = sampling.linear};
    Box all;
    for (std::size_t tap = 0; tap < sampling.taps.size(); ++tap) {
        alone.map = sampling.tap_map(tap);
        all = bounding(all, (alone.*measure)(box));
    }
    return all;
}

} // namespace

Affine Sampling::tap_map(std::size_t tap) const {
    const Affine straight = map.then(Affine::shift(taps[tap].x, taps[tap].y));
    return reflections.empty() ? straight : straight.then(reflections[tap]);
}

Sampling Sampling::placed(const Affine& placement) const {
    Sampling result = *this;
    result.map = map.then(placement);
    for (Affine& reflection : result.reflections) {
        reflection = placement.inverse().then(reflection).then(placement);
    }
    return result;
}

Box Sampling::reads(const Box& target) const {
    if (target.empty()) {
        return {};
    }
    if (!reflections.empty()) {
        return over_each_tap(*this, &Sampling::reads, target);
    }
    const Rect centres =
        map(Rect{target.x + 0.5, target.y + 0.5, target.width - 1.0, target.height - 1.0});
    const Rect around = tap_extent(*this);
    const Point first{centres.x + around.x, centres.y + around.y};
    return Box::between(floored(first.x), floored(first.y),
                        floored(first.x + centres.width + around.width) + 1,
                        floored(first.y + centres.height + around.height) + 1);
}

Box Sampling::readers_of(const Box& source) const {
    if (source.empty()) {
        return {};
    }
    if (!reflections.empty()) {
        return over_each_tap(*this, &Sampling::readers_of, source);
    }
    const Rect around = tap_extent(*this);
    const Rect centres =
        map.inverse()(Rect{source.x - around.x - around.width, source.y - around.y - around.height,
                           source.width + around.width, source.height + around.height});
    return Box::between(floored(centres.x + 0.5), floored(centres.y + 0.5),
                        floored(centres.x + centres.width + 0.5),
                        floored(centres.y + centres.height + 0.5));
}

Input Input::of_asset(const AssetPtr& asset) {
    return {.kind = Kind::Asset,
            .id = asset ? asset->id : 0,
            .asset = asset,
            .domain = Box::of(asset ? asset->picture.size() : Size{1, 1}),
            .sampling = {.taps = {}, .linear = true}};
}

bool Input::averages_yuv() const {
    if (!yuv || !is_filtered()) {
        return false;
    }
    constexpr double rounding = 1e-6;
    const Rect pixel = sampling.map(Rect{0, 0, 1, 1});
    const auto [narrow, wide] = std::minmax(pixel.width, pixel.height);
    return narrow > 1 - rounding || wide > 1 + rounding;
}

Box Input::reads(const Box& target) const {
    const Box wanted = sampling.reads(footprint ? footprint->sampling.reads(target) : target);
    if (wanted.empty()) {
        return {};
    }
    return Box::between(std::clamp(wanted.x, domain.x, domain.right() - 1),
                        std::clamp(wanted.y, domain.y, domain.bottom() - 1),
                        std::clamp(wanted.right(), domain.x + 1, domain.right()),
                        std::clamp(wanted.bottom(), domain.y + 1, domain.bottom()));
}

Box Input::readers_of(const Box& source) const {
    // A pixel's chroma is shared with its block, and blended into the next.
    const Box changed = yuv && !source.empty() ? source.grown(2 * (yuv->subsampling.width - 1),
                                                              2 * (yuv->subsampling.height - 1))
                                               : source;
    const Box readers = sampling.readers_of(with_repeats(intersection(changed, domain), domain));
    return footprint ? footprint->sampling.readers_of(readers) : readers;
}

Box with_repeats(const Box& box, const Box& domain) {
    if (box.empty()) {
        return {};
    }
    return Box::between(box.x <= domain.x ? -far_away : box.x,
                        box.y <= domain.y ? -far_away : box.y,
                        box.right() >= domain.right() ? far_away : box.right(),
                        box.bottom() >= domain.bottom() ? far_away : box.bottom());
}

} // namespace scrim
