#pragma once

#include "tests/support/difference.hpp"

#include <gtest/gtest.h>

namespace scrim::test {

// For EXPECT_TRUE. A failure writes the actual, expected and difference pictures into
// `failed-pictures` in the working folder (the build folder, under Meson), named after the test.

testing::AssertionResult within_levels(const Picture& actual, const Picture& expected, int levels,
                                       std::optional<Box> within = {});
testing::AssertionResult at_least_db(const Picture& actual, const Picture& expected,
                                     double decibels, std::optional<Box> within = {});

} // namespace scrim::test
