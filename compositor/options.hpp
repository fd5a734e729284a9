#pragma once

#include "compositor/wlr/backend.hpp"
#include "dbus/service.hpp"

#include <filesystem>

namespace scrim {

/// The command line and SCRIM_DEBUG, with every `auto` decided.
struct Options {
    std::filesystem::path configuration;
    BackendKind backend = BackendKind::Headless;
    std::vector<Size> sizes;
    std::string socket;
    std::optional<BusKind> bus;
    bool check = false;
    bool fallback = false;
    bool verbose = false;
    std::vector<std::string> command;

    bool naive = false;
    bool baseline_gles2 = false;
    bool show_damage = false;
};

/// The options, or the status to exit with after help, the version or an error has been printed.
std::variant<Options, int> parse_options(int argc, char** argv);

} // namespace scrim
