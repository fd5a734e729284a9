#pragma once

#include "control/scalar.hpp"
#include "filters/base/geometry.hpp"

namespace scrim {

/// The part of a window that shows. Only the compositor knows how large the whole window is, so a
/// crop on its way from or to `none` is held as a blend: `given`, plus `whole_share` of the window.
struct Crop {
    Rect given;
    double whole_share = 1;
    bool operator==(const Crop&) const = default;

    explicit operator bool() const { return *this != Crop{}; }
    /// What shows of a window of this size. It lies within the window, and may be empty.
    Rect within(Size window) const;
};

/// `X,Y,W,H` or `none`. Throws an Error that names `key`.
Crop to_crop(std::string_view key, const Scalar& value);
/// As `to_crop` reads it. On the way from or to `none`, it is the crop at the other end.
std::string to_string(const Crop& crop);
/// An easing may take `progress` out of 0 to 1.
Crop crop_between(const Crop& from, const Crop& to, double progress);

} // namespace scrim
