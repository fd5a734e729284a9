#pragma once

#include "tests/support/pictures.hpp"

#include <gtest/gtest.h>

namespace scrim::test {

inline constexpr Colour lamp_amber{1, 0.75, 0};
inline constexpr Box lamp_shape{8, 8, 16, 16};
/// A chain that turns everything into the lamp's colour.
inline constexpr const char* all_amber =
    "color-matrix(0 0 0 0 1 / 0 0 0 0 0.75 / 0 0 0 0 0 / 0 0 0 1 0)";

/// An opaque amber square on a clear window.
inline Picture lamp_picture() {
    return filled(solid({32, 32}, {0, 0, 0, 0}), lamp_shape, lamp_amber);
}

/// The square of a lamp at x, y has its colour, and each pixel beside it differs by 64 levels.
inline testing::AssertionResult is_readable(const Picture& seen, int x, int y) {
    const Box shape = lamp_shape.moved(x, y);
    const Picture amber = solid({1, 1}, lamp_amber);
    for (int row = shape.y - 1; row <= shape.bottom(); ++row) {
        for (int column = shape.x - 1; column <= shape.right(); ++column) {
            int gap = 0;
            for (int channel = 0; channel < 3; ++channel) {
                gap = std::max(gap, std::abs(seen.at(column, row)[channel] - amber.rgba[channel]));
            }
            if (shape.contains(Box{column, row, 1, 1}) ? gap != 0 : gap < 64) {
                return testing::AssertionFailure()
                       << column << "," << row << " is " << gap << " levels from amber";
            }
        }
    }
    return testing::AssertionSuccess();
}

} // namespace scrim::test
