#include "tests/fuzz/wayland/random_client.hpp"
#include "tests/support/checked_stage.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/seeds.hpp"
#include "tests/support/windows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

namespace scrim::test {
namespace {

constexpr int steps_per_seed = 600;
constexpr Size lamp_size{24, 24};

/// The fuzzer may cover or switch off anything else, so the well-behaved client is locked.
constexpr const char* fuzzed_configuration = R"toml(
[[window]]
fade-out = "30ms"

[[window]]
app-id = "lamp"
x = 0
y = 0
locked = true

[[window]]
app-id = "glass"
corner-radius = 6
backdrop = "blur(3px)"
backdrop-alpha = 0.3

[[window]]
app-id = "side"
output = "HEADLESS-2"
width = 50
fit = true
stale-after = "20ms"

[[window]]
app-id = "modal"
modal = true

[[window]]
app-id = "*deaf"
input = false

[[window]]
app-id = "hidden*"
visible = false
)toml";

/// Two at a time, so that they meet in drags, selections and the input method.
void fuzz(const Stage& stage, FuzzRun& run) {
    std::array<std::optional<RandomClient>, 2> clients;
    for (int step = 0; step < steps_per_seed; ++step) {
        std::optional<RandomClient>& client = clients.at(run.one_in(4) ? 1 : 0);
        if (!client) {
            client.emplace(stage.socket(), run);
        }
        if (!client->step() || run.one_in(300)) {
            client.reset();
        }
    }
}

TEST(WaylandFuzz, RandomRequestsLeaveAWellBehavedClientOnTheScreen) {
    wl_log_set_handler_client([](const char*, va_list) {});
    CheckedStage stage({.config = fuzzed_configuration,
                        .sizes = {{160, 100}, {100, 100}},
                        .environment = spoiling_freed_memory()});
    Client client(stage.socket());
    Toplevel lamp(client, {.app_id = "lamp"}, noise(lamp_size, 0));
    std::map<std::string, int> reached;
    for (const unsigned seed : seeds(4)) {
        FuzzRun run{.random = std::mt19937(seed)};
        try {
            fuzz(stage, run);
            lamp.attach(noise(lamp_size, seed));
            lamp.commit_and_wait_for_frame();
            const Picture seen = stage.screenshot("HEADLESS-1");
            ASSERT_TRUE(within_levels(seen, pasted(seen, noise(lamp_size, seed), 0, 0), 0))
                << "seed " << seed;
        } catch (const std::exception& error) {
            FAIL() << fmt::format("{}\nseed {}: {}", fmt::join(run.trace, "\n"), seed,
                                  error.what());
        }
        reached.merge(run.requests_by_interface);
    }
    for (const char* deep : {"xdg_popup", "wl_subsurface", "zwlr_layer_surface_v1",
                             "wl_data_source", "zwp_input_method_v2"}) {
        EXPECT_TRUE(reached.contains(deep)) << "no random request went to any " << deep;
    }
}

} // namespace
} // namespace scrim::test
