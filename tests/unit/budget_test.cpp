#include "compositor/clients/budget.hpp"

#include <gtest/gtest.h>

namespace scrim {
namespace {

using std::chrono::milliseconds;

/// How long a client waits after one upload of 4 MB that took the loop so long.
milliseconds wait_after(Account::Holder holder, milliseconds took) {
    const Budget budget{std::make_shared<Account>(holder)};
    const auto now = std::chrono::steady_clock::time_point(std::chrono::hours(1));
    pay_for_upload(budget, 4'000'000, took, now);
    return std::max(std::chrono::floor<milliseconds>(next_upload_at(budget) - now), {});
}

TEST(Uploads, OnlyAnUntrustedUserWaitsForTheTimeThatTheyTook) {
    using enum Account::Holder;
    EXPECT_EQ(wait_after(UntrustedUser, milliseconds(10)), milliseconds(0));
    // 100 is a third of 300, and a burst may run 32 ahead.
    EXPECT_EQ(wait_after(UntrustedUser, milliseconds(100)), milliseconds(300 - 100 - 32));
    EXPECT_EQ(wait_after(Process, milliseconds(100)), milliseconds(0));
}

} // namespace
} // namespace scrim
