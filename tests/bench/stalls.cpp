// How long an animating client waits while scrim does slow work; docs/performance.md has the
// method.
#include "compositor/loop/descriptor_limit.hpp"
#include "tests/support/background_effect.hpp"
#include "tests/support/odd_objects.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/stage.hpp"
#include "tests/support/windows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <fstream>
#include <future>
#include <thread>

namespace scrim::test {
namespace {

using Clock = std::chrono::steady_clock;

constexpr Size full_hd{1920, 1080};
constexpr double most_ratio = 3;
constexpr const char* configuration = "[[window]]\napp-id = 'glass'\nx = 200\ny = 200\n";

double ms_since(Clock::time_point start) {
    return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

/// Its compiled shaders go into `cache`, so it starts with none.
StageOptions cold_start(Size size, const Scratch& cache) {
    return {.config = configuration,
            .sizes = {size},
            .environment = {{"MESA_SHADER_CACHE_DIR", cache.folder()}}};
}

/// A client that redraws the whole screen on every frame callback.
class Film {
public:
    explicit Film(const Stage& stage) : client_(stage.socket()) {}

    /// Plays on a thread of its own for as long as `action` takes, and returns each wait.
    std::vector<double> waits_during(const std::function<void()>& action) {
        std::atomic<bool> ended = false;
        auto playing = std::async(std::launch::async, [&] {
            std::vector<double> waits;
            // The last two frames show the result.
            for (int left = 2; left > 0; left -= ended ? 1 : 0) {
                const Clock::time_point start = Clock::now();
                window_.attach(++frames_ % 2 == 0 ? even_ : odd_);
                window_.commit_and_wait_for_frame();
                waits.push_back(ms_since(start));
            }
            return waits;
        });
        const std::shared_ptr<void> at_the_end(nullptr, [&](void*) { ended = true; });
        action();
        ended = true;
        return playing.get();
    }

    double usual_wait() {
        std::vector<double> waits =
            waits_during([] { std::this_thread::sleep_for(std::chrono::seconds(1)); });
        std::ranges::sort(waits);
        return waits[waits.size() / 2];
    }

private:
    Client client_;
    Buffer even_{client_, test_card(full_hd, 1)};
    Buffer odd_{client_, test_card(full_hd, 2)};
    Toplevel window_{client_, {.app_id = "film", .opaque = {Box::of(full_hd)}}, test_card(full_hd)};
    int frames_ = 0;
};

/// Small windows, over as many connections as the limits ask for.
class Crowd {
public:
    explicit Crowd(const Stage& stage) : stage_(stage) {}

    void grow_to(std::size_t count) {
        while (windows_.size() < count) {
            if (windows_.size() % 250 == 0) {
                clients_.emplace_back(stage_.socket());
            }
            windows_.emplace_back(clients_.back(),
                                  ToplevelOptions{.app_id = fmt::format("tile{}", windows_.size())},
                                  solid({24, 24}, {1, 0, 0}));
        }
        windows_.back().commit_and_wait_for_frame();
    }

private:
    const Stage& stage_;
    std::list<Client> clients_;
    std::list<Toplevel> windows_;
};

void cut_rows_out_of_columns(Client& rogue) {
    const Proxy<wl_region> region = make_region(rogue, {});
    for (int i = 0; i < 4000 && (i % 100 != 0 || rogue.is_connected()); ++i) {
        i < 2000 ? wl_region_add(region.get(), 2 * i, 0, 1, 4000)
                 : wl_region_subtract(region.get(), 0, 2 * (i - 2000), 4000, 1);
    }
}

template <int side>
void queue_commits(Client& rogue) {
    const Surface surface(rogue);
    const EmptyBuffer huge(rogue, {side, side}, side * 4);
    for (int i = 0; i < 70; ++i) {
        huge.attach_to(surface);
        wl_surface_commit(surface.get());
    }
    rogue.is_connected();
}

void pile_up_clear_surfaces(Client& rogue) {
    const Picture speck = Picture::blank({1, 1});
    Toplevel window(rogue, {});
    std::list<Subsurface> pile;
    while (pile.size() < 1000) {
        pile.emplace_back(window, 0, 0, speck).set_viewport({}, full_hd);
        pile.back().commit();
    }
    window.set_viewport({}, full_hd);
    window.attach(speck);
    for (int frame = 0; frame < 3; ++frame) {
        window.commit_and_wait_for_frame();
    }
}

std::string table_of_65_points() {
    std::string text = "LUT_3D_SIZE 65\n";
    for (int i = 0; i < 65 * 65 * 65; ++i) {
        const std::array level{i % 65, i / 65 % 65, i / (65 * 65)};
        text += fmt::format("{:.6f} {:.6f} {:.6f}\n", level[1] / 64.0, level[2] / 64.0,
                            level[0] / 64.0);
    }
    return text;
}

std::string batch_of_256_calls() {
    std::string lines;
    for (int i = 0; i < 128; ++i) {
        lines += fmt::format("window app:tile{} x={} y={}\n", i, i % 16 * 30, i / 16 * 30);
        lines += fmt::format("set app:tile* content 'sepia(0.{}) contrast(1.2)'\n", 100 + i);
    }
    return lines;
}

/// The time that scrim's event loop has spent on a processor.
double loop_cpu_ms(const Stage& stage) {
    double nanoseconds = 0;
    std::ifstream(fmt::format("/proc/{0}/task/{0}/schedstat", stage.scrim().pid())) >> nanoseconds;
    return nanoseconds / 1e6;
}

/// How long a move takes, alone and then while another caller's 32 Hald tables are read.
std::pair<double, double> ms_to_move_beside_tables(const Stage& stage) {
    std::string lines;
    for (unsigned i = 0; i < 32; ++i) {
        write_png(stage.path(fmt::format("hald{}.png", i)), noise({512, 512}, i));
        lines += fmt::format("set app:later{0} content 'lut(\"hald{0}.png\")'\n", i);
    }
    const auto move_to = [&](const char* place) {
        const Clock::time_point start = Clock::now();
        stage.ctl({"window", "app:glass", place, "--duration", "50ms"});
        return ms_since(start);
    };
    stage.ctl({"reload"}); // New tables would cause one.
    move_to("x=210");
    const double alone = move_to("x=220");
    const auto loading = stage.spawn({"scrimctl", "batch", stage.write("tables", lines)});
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    const double beside = move_to("x=200");
    loading->wait();
    return {alone, beside};
}

bool measure_stalls() {
    const DescriptorLimit many_buffers(RLIM_INFINITY);
    const Scratch cache;
    StageOptions options = cold_start(full_hd, cache);
    options.files = {{"look.cube", table_of_65_points()}, {"batch", batch_of_256_calls()}};
    Stage stage(options);
    Film film(stage);
    Client client(stage.socket());
    Toplevel glass(client, {.app_id = "glass"}, solid({600, 400}, {0, 0, 0, 0.25}));

    bool met = true;
    fmt::print(
        "| During | Takes, ms | Usual wait, ms | Longest wait, ms | Ratio | Late compiles |\n"
        "| --- | ---: | ---: | ---: | ---: | ---: |\n");
    const auto measure = [&](const char* name, const std::function<void()>& action) {
        const double before = film.usual_wait();
        const std::int64_t late = stage.stats().integer("late-compiles");
        double takes = 0;
        const double longest = std::ranges::max(film.waits_during([&] {
            const Clock::time_point start = Clock::now();
            action();
            takes = ms_since(start);
        }));
        // An effect makes each frame slower, and that is no stall.
        const double usual = std::max(before, film.usual_wait());
        met = met && longest <= most_ratio * usual;
        fmt::print("| {} | {:.0f} | {:.1f} | {:.1f} | {:.1f} | {} |\n", name, takes, usual, longest,
                   longest / usual, stage.stats().integer("late-compiles") - late);
        std::fflush(stdout);
    };
    const auto call = [&](const Command& words) { return [&stage, words] { stage.ctl(words); }; };

    measure("nothing", call({"outputs"}));
    measure("a client's first background effect", [&] {
        const auto effect = background_effect(glass, {{0, 0, 600, 400}});
        glass.commit_and_wait_for_frame();
    });
    glass.commit();
    measure("a new chain", call({"set", "app:glass", "backdrop", "blur(16px) saturate(1.6)"}));
    measure("a new chain that fades in",
            call({"set", "app:glass", "content", "bloom() hue-rotate(40deg)", "--duration", "300ms",
                  "--wait"}));
    measure("a 65-point table", call({"set", "app:glass", "backdrop", "lut(\"look.cube\")"}));
    measure("a reload", [&] {
        stage.write("scrim.toml", std::string(configuration) + "corner-radius = 20\n" +
                                      "[[output]]\ncontent = 'night'\n");
        stage.ctl({"reload"});
    });
    stage.write("scrim.toml", configuration);
    stage.ctl({"reload"});
    stage.ctl({"clear", "app:glass"});

    Crowd crowd(stage);
    const auto cpu_to_map = [&](std::size_t first, std::size_t last) {
        crowd.grow_to(first);
        const double before = loop_cpu_ms(stage);
        crowd.grow_to(last);
        return (loop_cpu_ms(stage) - before) / static_cast<double>(last - first);
    };
    const double among_few = cpu_to_map(1, 100);
    const double among_many = cpu_to_map(880, 980);
    measure("mapping 20 windows, up to 1,000", [&] { crowd.grow_to(1000); });
    measure("a 256-call batch on 1,000 windows", call({"batch", stage.path("batch")}));

    fmt::print("\nMapping a window takes the loop {:.2f} ms up to 100, and {:.2f} ms among 1,000.\n"
               "longest-stall-ms, with the first frame: {:.0f}\n"
               "Every ratio is at most {}: {}\n",
               among_few, among_many, stage.stats().number("longest-stall-ms"), most_ratio,
               met ? "yes" : "NO");
    return met;
}

void measure_rogues() {
    const Scratch cache;
    const Stage stage(cold_start(full_hd, cache));
    Film film(stage);
    wl_log_set_handler_client([](const char*, va_list) {});
    fmt::print("| Another client sends | Usual wait, ms | Longest wait, ms | Ratio |\n"
               "| --- | ---: | ---: | ---: |\n");
    for (const auto& [name, offend] :
         {std::pair{"a region of 2,000 columns less 2,000 rows", &cut_rows_out_of_columns},
          {"70 commits of 8192x8192 in one write", &queue_commits<8192>},
          {"70 commits of 4096x4096, the largest allowed", &queue_commits<4096>},
          {"1,000 clear full-screen subsurfaces", &pile_up_clear_surfaces}}) {
        const double usual = film.usual_wait();
        const double longest = std::ranges::max(film.waits_during([&, offend = offend] {
            Client rogue(stage.socket());
            offend(rogue);
        }));
        fmt::print("| {} | {:.1f} | {:.0f} | {:.1f} |\n", name, usual, longest, longest / usual);
        std::fflush(stdout);
    }
}

void measure_turns() {
    const Scratch cache;
    const Stage stage(cold_start(full_hd, cache));
    Client client(stage.socket());
    const Toplevel glass(client, {.app_id = "glass"}, solid({600, 400}, {0, 0, 0, 0.25}));
    const auto [alone, beside] = ms_to_move_beside_tables(stage);
    fmt::print("A move takes {:.0f} ms alone, and {:.0f} ms while 32 Hald tables are read.\n",
               alone, beside);
}

void measure_memory() {
    constexpr std::array filters{
        "sepia(0.5)", "invert(0.2)",     "grayscale(0.5)", "saturate(2)",      "contrast(1.2)",
        "dim(0.1)",   "brightness(1.1)", "opacity(0.9)",   "hue-rotate(9deg)", "tonemap()"};
    constexpr int at_once = 8;
    const Scratch cache;
    Stage stage(cold_start({320, 200}, cache));
    Crowd crowd(stage);
    crowd.grow_to(at_once);
    for (int i = 0; i < at_once; ++i) {
        stage.ctl({"window", fmt::format("app:tile{}", i), fmt::format("x={}", 30 * i)});
    }
    fmt::print("| Distinct chains | Resident, MB | Of that private, MB | `program-bytes`, MB |\n"
               "| ---: | ---: | ---: | ---: |\n");
    for (int chains = 0; chains <= 800; chains += at_once) {
        if (chains % 200 == 0 || chains == 48) {
            fmt::print("| {} | {:.0f} | {:.0f} | {} |\n", chains, stage.scrim().megabytes("VmRSS"),
                       stage.scrim().megabytes("RssAnon"),
                       stage.stats().integer("program-bytes") >> 20U);
            std::fflush(stdout);
        }
        std::string lines;
        for (int i = chains; i < chains + at_once; ++i) {
            lines += fmt::format("set app:tile{} content '{} {} {}'\n", i % at_once,
                                 filters.at(i % 10), filters.at(i / 10 % 10), filters.at(i / 100));
        }
        stage.ctl({"batch", stage.write("batch", lines)});
    }
}

} // namespace
} // namespace scrim::test

int main(int argc, char** argv) try {
    if (argc == 1) {
        const bool met = scrim::test::measure_stalls();
        scrim::test::measure_turns();
        return met ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    const std::string_view choice = argc == 2 ? argv[1] : "";
    if (choice != "memory" && choice != "rogues") {
        throw std::runtime_error("usage: stall-bench [memory | rogues]");
    }
    choice == "memory" ? scrim::test::measure_memory() : scrim::test::measure_rogues();
} catch (const std::exception& error) {
    std::fprintf(stderr, "stall-bench: %s\n", error.what());
    return EXIT_FAILURE;
}
