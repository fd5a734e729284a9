#include "demo/client/run.hpp"
#include "demo/model/tour.hpp"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

int main(int argc, char** argv) try {
    using namespace scrim::demo;
    std::vector<std::string> steps;
    for (const Step& step : tour()) {
        steps.emplace_back(step.name);
    }

    CLI::App app{"A car's centre display that tours scrim's effects. Run it in scrim with "
                 "demo/scrim.toml.\nIt prints 'ready' once its first step is on screen.",
                 "scrim-demo"};
    std::string step = steps.front();
    std::string bus = "session";
    app.add_option("--step", step, "Start at this step of the tour")->check(CLI::IsMember(steps));
    const auto* no_tour = app.add_flag("--no-tour", "Stay at that step, and keep driving");
    const auto* still = app.add_flag("--still", "Stay at that step, with no motion and no fades");
    app.add_option("--bus", bus, "The compositor's bus (default: session)")
        ->check(CLI::IsMember({"session", "system"}));
    const auto* list_steps = app.add_flag("--list-steps", "Print the steps' names, and exit");
    const auto* list_chains = app.add_flag("--list-chains", "Print every chain used, and exit");
    CLI11_PARSE(app, argc, argv);

    if (*list_steps || *list_chains) {
        for (const std::string& line : *list_steps ? steps : all_chains()) {
            fmt::print("{}\n", line);
        }
        return 0;
    }
    run({.show = {.step = std::size_t(std::ranges::find(steps, step) - steps.begin()),
                  .touring = !*no_tour && !*still,
                  .moving = !*still},
         .system_bus = bus == "system"});
    return 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "scrim-demo: {}\n", error.what());
    return 1;
}
