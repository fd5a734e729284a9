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

    CLI::App app{"A car's centre display and a set-top box, which tour scrim's effects. Run it in "
                 "scrim with demo/scrim.toml.\nIt prints 'ready' once its first step is on screen.",
                 "scrim-demo"};
    std::string step = steps.front();
    std::string bus = "session";
    app.add_option("--step", step, "Start at this step of the tour")->check(CLI::IsMember(steps));
    bool no_tour = false;
    app.add_flag("--no-tour", no_tour, "Stay at that step, and keep driving");
    bool still = false;
    app.add_flag("--still", still, "Stay at that step, with no motion and no fades");
    app.add_option("--bus", bus, "The compositor's bus (default: session)")
        ->check(CLI::IsMember({"session", "system"}));
    bool list_steps = false;
    app.add_flag("--list-steps", list_steps, "Print the steps' names, and exit");
    bool list_chains = false;
    app.add_flag("--list-chains", list_chains, "Print every chain used, and exit");
    CLI11_PARSE(app, argc, argv);

    if (list_steps || list_chains) {
        for (const std::string& line : list_steps ? steps : all_chains()) {
            fmt::print("{}\n", line);
        }
        return 0;
    }
    run({.show = {.step = std::size_t(std::ranges::find(steps, step) - steps.begin()),
                  .touring = !no_tour && !still,
                  .moving = !still},
         .system_bus = bus == "system"});
    return 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "scrim-demo: {}\n", error.what());
    return 1;
}
