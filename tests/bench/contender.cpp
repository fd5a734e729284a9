#include "tests/bench/contender.hpp"

#include "tests/bench/scenarios.hpp"
#include "tests/support/wait.hpp"

#include <fmt/core.h>
#include <pwd.h>

namespace scrim::bench {

using namespace std::chrono_literals;

std::string Entry::name() const {
    if (kind == Kind::Weston) {
        return "weston";
    }
    return std::string(kind == Kind::Scrim ? "scrim" : "wayfire") + (effects ? "" : "-plain");
}

Contender::Contender(Entry which, const Launch& launch) : entry(which) {
    environment["WAYLAND_DISPLAY"] = "wayland-1"; // The name that Wayfire picks.
    environment.erase("MESA_SHADER_CACHE_DIR");
    if (!launch.caches.empty()) {
        environment["XDG_CACHE_HOME"] = launch.caches;
    }
    const test::Command command = entry.kind == Kind::Scrim     ? scrim_command(launch)
                                  : entry.kind == Kind::Wayfire ? wayfire_command(launch)
                                                                : weston_command();
    started_ = Clock::now();
    process_ = spawn(command);
    try {
        while (!test::connect_to(socket())) {
            if (process_->status() || Clock::now() - started_ > test::patience) {
                throw std::runtime_error("no socket");
            }
            std::this_thread::sleep_for(500us);
        }
        client_.emplace(socket());
    } catch (const std::exception& error) {
        throw std::runtime_error(fmt::format("{} did not start ({}):\n{}{}", entry.name(),
                                             error.what(), process_->out(), process_->err()));
    }
}

test::Command Contender::scrim_command(const Launch& launch) {
    std::string config;
    for (const Scenario& scenario : scenarios()) {
        for (const Pane& pane : scenario.panes) {
            const std::string rule = fmt::format(
                "[[window]]\napp-id = '{}'\nx = {}\ny = {}\n{} = '{}'\n", pane.app_id, pane.box().x,
                pane.box().y, pane.slot(), entry.effects ? pane.chain() : "none");
            config += config.find(rule) == std::string::npos ? rule : "";
        }
    }
    bus_ = start_bus();
    return {"scrim",
            "--backend=headless",
            "--size=1920x1080",
            "--bus=session",
            "--socket=wayland-1",
            "--config",
            write("scrim.toml", launch.scrim_config.empty() ? config : launch.scrim_config)};
}

/// Kawase on an eighth of the pixels a side is its cheapest setting near sigma 16.
test::Command Contender::wayfire_command(const Launch& launch) const {
    std::string blurred = R"(app_id is "veil")";
    for (const Scenario& scenario : scenarios()) {
        for (const Pane& pane : scenario.panes) {
            const std::string term = fmt::format(R"( | app_id is "{}")", pane.app_id);
            blurred += !pane.is_modal && blurred.find(term) == std::string::npos ? term : "";
        }
    }
    const auto config =
        write("wayfire.ini",
              fmt::format("[output:HEADLESS-1]\nmode = 1920x1080@60000\n[place]\nmode = center\n"
                          "[core]\nxwayland = false\nplugins = place {}\n"
                          "[blur]\nmethod = kawase\nkawase_offset = 1\nkawase_degrade = 8\n"
                          "kawase_iterations = 2\nblur_by_default = {}\n",
                          entry.effects ? "blur" : "", blurred));
    const auto preload = path("preload.so");
    std::filesystem::copy_file(launch.wayfire_preload, preload);

    // It will not run as root.
    test::Command as_user;
    if (const passwd* user = getpwnam("nobody"); geteuid() == 0 && user != nullptr) {
        for (const auto& file : {folder(), config, preload}) {
            test::checked(chown(file.c_str(), user->pw_uid, user->pw_gid), "chown");
        }
        as_user = {"setpriv", fmt::format("--reuid={}", user->pw_uid),
                   fmt::format("--regid={}", user->pw_gid), "--clear-groups", "--pdeathsig=keep"};
    }
    return test::joined(as_user, {"env", "LD_PRELOAD=" + preload.string(), "WLR_BACKENDS=headless",
                                  "WLR_RENDERER_ALLOW_SOFTWARE=1", "wayfire", "--config", config});
}

test::Command Contender::weston_command() const {
    const auto config = write(
        "weston.ini", "[shell]\nlocking=false\nstartup-animation=none\npanel-position=none\n");
    return {"weston",
            "--backend=headless-backend.so",
            "--use-gl",
            "--width=1920",
            "--height=1080",
            "--socket=wayland-1",
            "--config=" + config.string()};
}

double Contender::cpu_ms() const {
    clockid_t clock = 0;
    timespec time{};
    if (clock_getcpuclockid(process_->pid(), &clock) != 0 || clock_gettime(clock, &time) != 0) {
        throw std::runtime_error(entry.name() + " has ended:\n" + process_->err());
    }
    return 1e3 * static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_nsec);
}

void Contender::wait_until_idle() const {
    test::wait_for(entry.name() + " to go idle", [&] {
        const double before = cpu_ms();
        std::this_thread::sleep_for(25ms);
        return cpu_ms() - before < 0.5;
    });
}

double Contender::memory_bytes() const {
    return process_->megabytes("RssAnon") * 1024 * 1024;
}

std::string Contender::ctl(const test::Command& arguments) const {
    return output_of(test::joined({"scrimctl", "--bus", "session"}, arguments));
}

} // namespace scrim::bench
