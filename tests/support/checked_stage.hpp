#pragma once

#include "tests/support/stage.hpp"

#include <gtest/gtest.h>

#include <iostream>

namespace scrim::test {

/// A Stage that fails the test if scrim dies or does not exit cleanly, and shows scrim's log when
/// the test has failed.
class CheckedStage : public Stage {
public:
    explicit CheckedStage(const StageOptions& options = {}) : Stage(options) {}
    ~CheckedStage() {
        try {
            stop();
            if (testing::Test::HasFailure() || std::uncaught_exceptions() > 0) {
                std::cerr << "scrim's log:\n" << log();
            }
        } catch (const std::exception& error) {
            ADD_FAILURE() << error.what();
        }
    }
};

} // namespace scrim::test
