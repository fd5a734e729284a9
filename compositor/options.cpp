#include "compositor/options.hpp"

#include "build_config.hpp"
#include "config/help_format.hpp"
#include "filters/base/text.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <charconv>

namespace scrim {
namespace {

constexpr int longest_output_side = 16384;

Size parse_size(const std::string& text) {
    Size size;
    const char* end = text.data() + text.size();
    const char* cross = std::from_chars(text.data(), end, size.width).ptr;
    const bool whole =
        cross != end && *cross == 'x' && std::from_chars(cross + 1, end, size.height).ptr == end;
    if (!whole || Box::of(size).empty() ||
        std::max(size.width, size.height) > longest_output_side) {
        throw CLI::ValidationError(
            "--size", fmt::format("\"{}\" is not a size such as 1920x1080", printable(text)));
    }
    return size;
}

bool is_set(const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr && *value != '\0';
}

BackendKind backend_named(const std::string& name) {
    if (name == "wayland" ||
        (name == "auto" && (is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET")))) {
        return BackendKind::Wayland;
    }
    if (name == "x11" || (name == "auto" && is_set("DISPLAY"))) {
        return BackendKind::X11;
    }
    return name == "headless" ? BackendKind::Headless : BackendKind::Drm;
}

void read_debug_words(Options& options) {
    const std::map<std::string, bool*> flags{{"naive", &options.naive},
                                             {"baseline-gles2", &options.baseline_gles2},
                                             {"show-damage", &options.show_damage}};
    std::istringstream words(is_set("SCRIM_DEBUG") ? std::getenv("SCRIM_DEBUG") : "");
    for (std::string word; std::getline(words >> std::ws, word, ',');) {
        if (flags.contains(word)) {
            *flags.at(word) = true;
        } else if (!word.empty()) {
            throw CLI::ValidationError(
                "SCRIM_DEBUG",
                fmt::format("\"{}\" is not naive, baseline-gles2 or show-damage", printable(word)));
        }
    }
}

} // namespace

std::variant<Options, int> parse_options(int argc, char** argv) {
    Options options;
    char** dashes = std::find(argv, argv + argc, std::string_view("--"));
    options.command.assign(std::min(dashes + 1, argv + argc), argv + argc);

    CLI::App app("A Wayland compositor with CSS filters, for car and set-top screens.", "scrim");
    app.formatter(std::make_shared<HelpFormat>());
    app.footer("With -- COMMAND..., scrim runs the command as a client and exits when it does.\n\n"
               "Examples:\n"
               "  scrim -- foot\n"
               "  scrim --backend headless --size 1920x720 --config car.toml\n"
               "  scrim --check --config car.toml");
    std::string configuration;
    std::string backend = "auto";
    std::string bus;
    std::vector<std::string> sizes;
    app.add_option("--config", configuration,
                   "The configuration, in place of the user's or the system's")
        ->type_name("FILE");
    app.add_option("--backend", backend,
                   "Where to show the picture; auto nests if there is a display")
        ->check(CLI::IsMember({"auto", "drm", "wayland", "x11", "headless"}));
    app.add_option("--size", sizes, "Makes one nested or headless output; may be repeated")
        ->type_name("WxH")
        ->allow_extra_args(false);
    app.add_option("--socket", options.socket, "The name of the Wayland socket")->type_name("NAME");
    app.add_option("--bus", bus, "The bus to serve on: system on DRM, and session elsewhere")
        ->check(CLI::IsMember({"system", "session", "none"}));
    app.add_flag("--check", options.check, "Validates the configuration, and exits");
    app.add_flag("--fallback", options.fallback,
                 "Starts with the last good configuration if the file is broken");
    app.add_flag("--verbose", options.verbose, "Logs what wlroots does");
    app.set_version_flag("--version", "scrim " SCRIM_VERSION);
    try {
        app.parse(static_cast<int>(dashes - argv), argv);
        std::transform(sizes.begin(), sizes.end(), std::back_inserter(options.sizes), parse_size);
        read_debug_words(options);
    } catch (const CLI::Error& error) {
        return app.exit(error) == 0 ? 0 : 2;
    }

    options.configuration = configuration;
    options.backend = backend_named(backend);
    if (bus != "none") {
        const bool system = bus.empty() ? options.backend == BackendKind::Drm : bus == "system";
        options.bus = system ? BusKind::System : BusKind::Session;
    }
    return options;
}

} // namespace scrim
