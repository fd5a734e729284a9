#pragma once

#include "tests/support/pictures.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace scrim::test {

inline constexpr Colour lamp_amber{1, 0.75, 0};
inline constexpr Colour lamp_navy{0, 0, 0.2};
inline constexpr Box lamp_shape{8, 8, 16, 16};
inline constexpr int keyline_pixels = 3;
inline constexpr int promised_gap = 64;
/// A chain that turns everything into the lamp's colour.
inline constexpr const char* all_amber =
    "color-matrix(0 0 0 0 1 / 0 0 0 0 0.75 / 0 0 0 0 0 / 0 0 0 1 0)";

/// An opaque square on a clear window.
inline Picture lamp_picture(Colour colour = lamp_amber) {
    return filled(solid({32, 32}, {0, 0, 0, 0}), lamp_shape, colour);
}

/// In the channel that differs most.
inline int levels_from(const Colour& colour, const std::uint8_t* pixel) {
    const auto gap = [](double channel, int level) {
        return std::abs(static_cast<int>(std::lround(channel * 255)) - level);
    };
    return std::max({gap(colour.r, pixel[0]), gap(colour.g, pixel[1]), gap(colour.b, pixel[2])});
}

/// The square of a lamp at x, y has its colour, and each pixel beside it differs by 64 levels.
inline testing::AssertionResult is_readable(const Picture& seen, int x, int y,
                                            Colour colour = lamp_amber) {
    const Box shape = lamp_shape.moved(x, y);
    for (int row = shape.y - 1; row <= shape.bottom(); ++row) {
        for (int column = shape.x - 1; column <= shape.right(); ++column) {
            const int gap = levels_from(colour, seen.at(column, row));
            if (shape.contains(Box{column, row, 1, 1}) ? gap != 0 : gap < promised_gap) {
                return testing::AssertionFailure()
                       << column << "," << row << " is " << gap << " levels from the lamp";
            }
        }
    }
    return testing::AssertionSuccess();
}

} // namespace scrim::test
