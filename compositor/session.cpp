#include "compositor/session.hpp"

#include "compositor/base/log.hpp"
#include "compositor/first_configuration.hpp"
#include "filters/still.hpp"

#include <fmt/format.h>

#include <csignal>

namespace scrim {
namespace {

/// `name` in scrim's part of an XDG base directory. Empty if there is none.
std::filesystem::path xdg_path(const char* base, const char* default_in_home, const char* name) {
    for (const auto& [variable, below] : {std::pair{base, "."}, {"HOME", default_in_home}}) {
        if (const char* folder = std::getenv(variable); folder != nullptr && *folder == '/') {
            return (std::filesystem::path(folder) / below / "scrim" / name).lexically_normal();
        }
    }
    return {};
}

} // namespace

Session::Session(const Options& options)
    : options_(options), display_(wl_display_create()),
      loop_(wl_display_get_event_loop(display_.get())),
      terminated_(loop_, SIGTERM, [this] { stop(EXIT_SUCCESS); }),
      interrupted_(loop_, SIGINT, [this] { stop(EXIT_SUCCESS); }),
      hung_up_(loop_, SIGHUP, [this] { reload(); }), children_(loop_, descriptor_limit_.before()),
      file_(loop_, options.configuration, [this] { reload(); }),
      last_good_(loop_, xdg_path("XDG_STATE_HOME", ".local/state", "last-good"),
                 [is_needed = options.fallback](const std::string& cause) {
                     if (is_needed) {
                         log_line(fmt::format(
                             "cannot keep a copy of the configuration to fall back on ({}); "
                             "XDG_STATE_HOME must name a folder that scrim may write in",
                             cause));
                     }
                 }),
      server_(display_.get(), server_options()),
      reloader_(server_, precompiler_, file_, last_good_,
                [this](const auto& error) { announce_reload(error); }) {}

ServerOptions Session::server_options() {
    return {
        .backend = options_.backend,
        .sizes = options_.sizes,
        .device = {.baseline = options_.baseline_gles2,
                   .naive = options_.naive,
                   .program_cache = xdg_path("XDG_CACHE_HOME", ".cache", "programs")},
        .show_damage = options_.show_damage,
        .load_configuration = [this](gl::Device& device) { return first_configuration(device); },
        .stop = [this](int status) { stop(status); }};
}

Configuration Session::first_configuration(gl::Device& device) {
    const FilterCheck check = [&](const DefinitionPtr& filter) { check_filter(device, filter); };
    FirstConfiguration first =
        options_.fallback ? load_or_fall_back(file_, last_good_, check) : load_first(file_, check);
    first_sources_ = std::move(first.sources);
    return std::move(first.configuration);
}

int Session::run() {
    server_.start();
    socket_ = open_socket();
    log_line("listening on " + socket_);
    if (options_.bus) {
        join_bus(*options_.bus);
        // The first programs may want the bus at once, but a stuck daemon must not keep them.
        bus_patience_.start(std::chrono::seconds(2));
    } else {
        start_programs();
    }
    // Frames that were asked for while starting go out before the loop first sleeps.
    wl_event_loop_dispatch_idle(loop_);
    // A rear camera's first frame comes before effects that nothing shows yet.
    precompiler_.put_off_expected(std::chrono::milliseconds(300));
    reloader_.expect_configured_effects();
    last_good_.keep(std::exchange(first_sources_, std::nullopt));
    stall_meter_.start();
    if (!status_) {
        wl_display_run(display_.get());
    }
    if (!status_) {
        log_line("the display that scrim was running on has gone");
    }
    return status_.value_or(EXIT_FAILURE);
}

std::string Session::open_socket() {
    if (std::getenv("XDG_RUNTIME_DIR") == nullptr && !options_.socket.starts_with('/')) {
        throw Error(ErrorKind::Failed,
                    "XDG_RUNTIME_DIR is not set, so there is no place for the Wayland socket");
    }
    if (options_.socket.empty()) {
        if (const char* name = wl_display_add_socket_auto(display_.get())) {
            return name;
        }
    } else if (wl_display_add_socket(display_.get(), options_.socket.c_str()) == 0) {
        return options_.socket;
    }
    throw Error(
        ErrorKind::Failed,
        fmt::format(
            "cannot make the Wayland socket {}: it is in use, or XDG_RUNTIME_DIR is not writable",
            options_.socket));
}

void Session::start_programs() {
    if (supervision_) {
        return;
    }
    bus_patience_.stop();
    supervision_.emplace(loop_);
    autostart_.emplace(loop_, children_, socket_);
    const auto follow = [this] { autostart_->follow(server_.desktop().settings().autostart); };
    listeners_.on(server_.desktop().events.reconfigured, follow);
    follow();
    try {
        if (!options_.command.empty()) {
            children_.start(options_.command, socket_, [this](int status) { stop(status); });
        }
    } catch (const Error& error) {
        log_line(error.what());
        stop(EXIT_FAILURE);
    }
}

void Session::join_bus(BusKind bus) {
    service_.emplace(control_, bus, log_line);
    bus_has_work_.emplace(loop_, service_->fd(), [this] {
        service_->dispatch();
        if (service_->has_tried()) {
            start_programs();
        }
    });
    auto& events = server_.desktop().events;
    listeners_.on(events.arranged, [this] { service_->state_changed(); });
    listeners_.on(events.responding_changed, [this] { service_->state_changed(); });
    listeners_.on<Output>(events.quality_changed, [this](Output& output) {
        service_->quality_changed(output.name(), output.presenter().budget().level());
    });
    listeners_.on<GrabbedKey>(
        server_.seat().keyboards().events.grabbed_key,
        [this](const auto& event) { service_->key(event.caller, event.key, event.pressed); });
    listeners_.on<EndedTransition>(
        events.transition_ended, [this](const auto& ended) { service_->transition_ended(ended); });
}

void Session::reload() {
    reloader_.reload([](const Control::Result& result) {
        if (result.error) {
            contained([&] { std::rethrow_exception(result.error); });
        }
    });
}

void Session::announce_reload(const std::string& error) {
    if (service_) {
        service_->reloaded(error);
    }
}

void Session::stop(int status) {
    status_ = status_.value_or(status);
    stall_meter_.stop();
    wl_display_terminate(display_.get());
}

} // namespace scrim
