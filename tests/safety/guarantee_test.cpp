#include "tests/fuzz/wayland/random_client.hpp"
#include "tests/safety/strangers.hpp"
#include "tests/support/seeds.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace scrim::test {
namespace {

TEST(Guarantee, WhateverUntrustedClientsSendTheTrustedGoOn) {
    constexpr int steps_per_seed = 600;
    constexpr int steps_between_checks = 60;
    constexpr long most_growth_in_megabytes = 128;
    wl_log_set_handler_client([](const char*, va_list) {});
    GuardedRig rig(R"toml(
        [[window]]
        fade-out = "30ms"
        [[window]]
        app-id = "glass"
        backdrop = "blur(3px)"
        [[window]]
        app-id = "side"
        width = 50
        [[window]]
        app-id = "*deaf"
        input = false
        [[window]]
        app-id = "hidden*"
        visible = false)toml");
    ASSERT_TRUE(rig.is_undisturbed());
    const long usual_megabytes = peak_megabytes(rig);
    std::map<std::string, int> reached;
    for (const unsigned seed : seeds(4)) {
        FuzzRun run{.random = std::mt19937(seed)};
        const auto story = [&] {
            return fmt::format("{}\nseed {}", fmt::join(run.trace, "\n"), seed);
        };
        std::array<std::optional<RandomClient>, 2> clients;
        try {
            for (int step = 1; step <= steps_per_seed; ++step) {
                const bool is_first = !run.one_in(4);
                std::optional<RandomClient>& client = clients.at(is_first ? 0 : 1);
                if (!client) {
                    client.emplace(rig.socket(), run, is_first ? stranger : other_stranger);
                }
                if (!client->step() || run.one_in(300)) {
                    client.reset();
                }
                ASSERT_TRUE(step % steps_between_checks != 0 || rig.is_undisturbed()) << story();
            }
        } catch (const std::exception& error) {
            FAIL() << story() << ": " << error.what();
        }
        ASSERT_LT(peak_megabytes(rig), usual_megabytes + most_growth_in_megabytes) << story();
        reached.merge(run.requests_by_interface);
    }
    for (const char* deep : {"xdg_popup", "wl_subsurface", "wl_data_source", "ivi_surface"}) {
        EXPECT_TRUE(reached.contains(deep)) << "no random request went to any " << deep;
    }
}

} // namespace
} // namespace scrim::test
