// Measures whole compositors on the scenarios, and prints one line of JSON for each result.
// main.py runs it.
#include "tests/bench/contender.hpp"
#include "tests/bench/scenarios.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/wait.hpp"
#include "tests/support/windows.hpp"

#include <fmt/core.h>

#include <cmath>
#include <fstream>
#include <thread>

namespace scrim::bench {
namespace {

using Figures = std::map<std::string, double>;

struct Options {
    int frames = 0; ///< In each round.
    int rounds = 0;
    bool quality = true;
    std::vector<Entry> entries;
    std::set<std::string> scenes; ///< All if empty.
    std::filesystem::path wayfire_preload;
    std::filesystem::path demo_config;

    bool wants(const std::string& scene) const { return scenes.empty() || scenes.contains(scene); }
};

void print(const Entry& entry, const std::string& scene, const Figures& figures) {
    fmt::print(R"({{"compositor": "{}", "scene": "{}")", entry.name(), scene);
    for (const auto& [name, value] : figures) {
        if (std::isfinite(value)) {
            fmt::print(R"(, "{}": {})", name, value);
        }
    }
    fmt::print("}}\n");
    std::fflush(stdout);
}

void note_stats(const test::Row& stats, Figures& figures) {
    if (stats.integer("effects-bypassed") != 0) {
        throw std::runtime_error("scrim bypassed an effect, so its figures would mean nothing");
    }
    figures["passes"] = stats.number("passes");
    figures["pixels"] = stats.number("pixels-shaded");
    figures["bytes"] = stats.number("bytes-moved");
    figures["tile-bytes"] = stats.number("tile-bytes-moved");
}

/// A window that commits two ready-made buffers in turn, so that its client costs nothing.
class Flipper {
public:
    Flipper(test::Client& client, const std::string& app_id, const Picture& picture)
        : opaque_(picture.rgba[3] == 255),
          buffers_{buffer(client, picture), buffer(client, picture)},
          window_(client,
                  {.app_id = app_id, .opaque = {opaque_ ? Box::of(picture.size()) : Box{}}}) {
        flip({});
    }

    /// Returns the milliseconds until the compositor asks for the next frame.
    double flip(std::optional<Box> damage) {
        const auto start = Clock::now();
        test::Buffer& next = buffers_.at(turn_++ % 2);
        window_.attach(next, {damage.value_or(Box::of(next.size()))});
        window_.commit_and_wait_for_frame();
        return ms_since(start);
    }

private:
    test::Buffer buffer(test::Client& client, const Picture& picture) const {
        return {client, picture, opaque_ ? WL_SHM_FORMAT_XRGB8888 : WL_SHM_FORMAT_ARGB8888};
    }

    bool opaque_;
    std::array<test::Buffer, 2> buffers_;
    test::Toplevel window_;
    std::size_t turn_ = 0;
};

/// One compositor on its way through the scenarios.
class Run {
public:
    Run(Entry entry, const Launch& launch, const Picture& wall)
        : contender_(entry, launch), wall_(contender_.client(), "wall", wall) {}

    /// Weston places small windows at random, and only scrim has bloom.
    bool can_show(const Scenario& scenario) const {
        const Kind kind = contender_.entry.kind;
        return kind == Kind::Scrim ||
               (kind == Kind::Wayfire ? !scenario.blooms : !scenario.has_effect());
    }

    void arrange(const Scenario& scenario) {
        const auto [kind, effects] = contender_.entry;
        if (scenario.panes != scenario_.panes) {
            fronts_.clear();
            for (const Pane& pane : scenario.panes) {
                // Wayfire has no modal effect; a blurred, dark veil gives the same picture.
                if (pane.is_modal && kind == Kind::Wayfire && effects) {
                    fronts_.emplace_back(
                        contender_.client(), "veil",
                        test::solid(full_hd, {0, 0, 0, 1 - float{modal_brightness}}));
                }
                fronts_.emplace_back(contender_.client(), pane.app_id,
                                     test::solid(pane.size, pane.colour()));
            }
        }
        if (scenario.blooms != scenario_.blooms && effects) {
            contender_.ctl({"set", "output:*", "content", scenario.blooms ? bloom_chain : "none"});
        }
        scenario_ = scenario;
        cpu_.clear();
        times_.clear();
        // Enough to bring every buffer of a swapchain up to date.
        for (int i = 0; i < 4; ++i) {
            flip();
        }
        contender_.wait_until_idle();
    }

    void round(int frames) {
        const double before = contender_.cpu_ms();
        for (int i = 0; i < frames; ++i) {
            times_.push_back(flip());
        }
        contender_.wait_until_idle();
        cpu_.push_back((contender_.cpu_ms() - before) / frames);
    }

    void report(Judge* judge) {
        Figures figures{{"cpu", percentile(cpu_, 0.5)},
                        {"p99", percentile(times_, 0.99)},
                        {"memory", contender_.memory_bytes()}};
        const auto [kind, effects] = contender_.entry;
        if (kind == Kind::Scrim) {
            note_stats(contender_.stats(), figures);
        }
        if (judge != nullptr && effects && scenario_.has_effect()) {
            const Picture seen = contender_.grim();
            if (!sigma_) {
                sigma_ = kind == Kind::Scrim ? usual_sigma : judge->nearest_sigma(scenario_, seen);
            }
            figures["dB"] = judge->decibels(scenario_, seen, *sigma_);
            figures["sigma"] = *sigma_;
        }
        print(contender_.entry, scenario_.name, figures);
    }

private:
    double flip() {
        return (scenario_.wall_redraws ? wall_ : fronts_.back()).flip(scenario_.damage);
    }

    Contender contender_;
    Flipper wall_;
    std::list<Flipper> fronts_;
    Scenario scenario_;
    std::vector<double> cpu_;
    std::vector<double> times_;
    std::optional<int> sigma_;
};

/// The compositors take turns in short rounds, so that a machine's drift is the same for all.
void measure_scenarios(const Options& options) {
    const Picture wall = wallpaper();
    std::list<Run> runs;
    Judge judge;
    for (const Scenario& scenario : scenarios()) {
        if (!options.wants(scenario.name)) {
            continue;
        }
        while (runs.size() < options.entries.size()) {
            runs.emplace_back(options.entries[runs.size()], Launch{options.wayfire_preload}, wall);
        }
        const auto for_each = [&](const auto& act) {
            for (Run& run : runs) {
                if (run.can_show(scenario)) {
                    act(run);
                }
            }
        };
        for_each([&](Run& run) { run.arrange(scenario); });
        for (int round = 0; round < options.rounds; ++round) {
            for_each([&](Run& run) { run.round(options.frames); });
        }
        for_each([&](Run& run) { run.report(options.quality ? &judge : nullptr); });
    }
}

std::string demo_config(const std::filesystem::path& file, bool effects) {
    std::ifstream lines(file);
    if (!lines) {
        throw std::runtime_error("cannot read the demo's configuration " + file.string());
    }
    std::string config;
    for (std::string line; std::getline(lines, line);) {
        const std::string key = line.substr(0, line.find_first_of(" ="));
        if (effects || (key != "content" && key != "backdrop" && key != "surround")) {
            config += line + '\n';
        }
    }
    return config + "[[output]]\nname = '*'\nscale = 1.5\n"; // It is laid out for 720p.
}

/// The demo draws at its own pace. A window of one pixel, which never redraws, times the frames.
void measure_demo(const Entry& entry, const Options& options) {
    Contender scrim(entry, {.scrim_config = demo_config(options.demo_config, entry.effects)});
    // scrim serves its first clients before it has joined the bus.
    test::wait_for("scrim to join the bus", [&] {
        return scrim.run({"scrimctl", "--bus", "session", "outputs"}).status == 0;
    });
    // On a bus without scrim, so that every effect comes from the configuration.
    const test::Sandbox elsewhere;
    const auto empty_bus = elsewhere.start_bus();
    const auto demo =
        elsewhere.spawn({"scrim-demo", "--no-tour"}, {{"WAYLAND_DISPLAY", scrim.socket()}});
    test::wait_for("the demo to draw", [&] {
        if (demo->status()) {
            throw std::runtime_error("the demo ended:\n" + demo->err());
        }
        return scrim.stats().integer("frames") > 12;
    });
    // Compiling ahead would count as the frames' time.
    while (scrim.stats().flag("preparing")) {
        std::this_thread::sleep_for(std::chrono::milliseconds(200));
    }
    test::Toplevel clock(scrim.client(), {.app_id = "clock"}, test::solid({1, 1}, {.a = 0}));
    std::vector<double> cpu;
    std::vector<double> times;
    Figures figures;
    for (int round = -1; round < options.rounds; ++round) {
        const double frames_before = scrim.stats().number("frames");
        const double cpu_before = scrim.cpu_ms();
        std::vector<double> intervals(options.frames);
        for (double& interval : intervals) {
            const auto start = Clock::now();
            clock.commit_and_wait_for_frame();
            interval = ms_since(start);
        }
        const test::Row stats = scrim.stats();
        // The first round only warms up.
        if (round >= 0) {
            cpu.push_back((scrim.cpu_ms() - cpu_before) / (stats.number("frames") - frames_before));
            times.insert(times.end(), intervals.begin(), intervals.end());
            if (stats.number("bytes-moved") >= figures["bytes"]) {
                note_stats(stats, figures);
            }
        }
    }
    figures.insert({{"cpu", percentile(cpu, 0.5)},
                    {"p99", percentile(times, 0.99)},
                    {"memory", scrim.memory_bytes()}});
    print(entry, "demo", figures);
}

/// From exec to the frame callback of the first window, with shader caches empty and then filled.
void measure_start(const Entry& entry, const Options& options) {
    const test::Scratch caches;
    const Picture picture = test::solid({256, 256}, {1, 1, 1});
    const auto start_ms = [&] {
        Contender contender(entry, {.caches = caches.folder()});
        const Flipper first(contender.client(), "first", picture);
        const double spent = ms_since(contender.started());
        contender.wait_until_idle();
        return spent;
    };
    const double cold = start_ms();
    std::vector<double> warm(options.rounds);
    std::generate(warm.begin(), warm.end(), start_ms);
    print(entry, "start", {{"cold", cold}, {"warm", percentile(warm, 0.5)}});
}

Options options_of(const std::vector<std::string>& arguments) {
    Options options{.entries = {{Kind::Scrim, true}, {Kind::Scrim, false}}};
    for (const std::string& argument : arguments) {
        const std::string name = argument.substr(0, argument.find('='));
        const std::string value = argument.substr(argument.find('=') + 1);
        if (name == "--frames" || name == "--rounds") {
            (name == "--frames" ? options.frames : options.rounds) = std::stoi(value);
        } else if (name == "--scene") {
            options.scenes.insert(value);
        } else if (name == "--no-quality") {
            options.quality = false;
        } else if (name == "--demo-config") {
            options.demo_config = value;
        } else if (name == "--wayfire-preload") {
            options.wayfire_preload = value;
            options.entries.insert(options.entries.end(),
                                   {{Kind::Wayfire, true}, {Kind::Wayfire, false}});
        } else if (name == "--weston") {
            options.entries.push_back({Kind::Weston, false});
        } else {
            throw std::runtime_error("unknown option " + argument + "; use scripts/bench");
        }
    }
    if (options.frames < 1 || options.rounds < 1) {
        throw std::runtime_error("--frames and --rounds must be at least 1; use scripts/bench");
    }
    return options;
}

} // namespace
} // namespace scrim::bench

int main(int argc, char** argv) try {
    using namespace scrim::bench;
    const Options options = options_of({argv + 1, argv + argc});
    measure_scenarios(options);
    for (const Entry& entry : options.entries) {
        if (entry.kind == Kind::Scrim && options.wants("demo") && !options.demo_config.empty()) {
            measure_demo(entry, options);
        }
        if (options.wants("start") && (entry.name() == "scrim" || entry.kind == Kind::Weston)) {
            measure_start(entry, options);
        }
    }
    return 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "compositor-bench: {}\n", error.what());
    return 1;
}
