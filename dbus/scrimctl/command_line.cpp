#include "build_config.hpp"
#include "config/help_format.hpp"
#include "control/key.hpp"
#include "dbus/scrimctl/command.hpp"
#include "dbus/scrimctl/dashed_arguments.hpp"
#include "dbus/scrimctl/words.hpp"
#include "filters/base/error.hpp"
#include "filters/base/text.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

namespace scrim::ctl {

namespace {

constexpr const char* overview = R"(Targets:
  output:NAME  app:APP_ID  layer:NAMESPACE    each may be a glob
  window:ID                                   see scrimctl windows
  match:KEY=PATTERN,...                       of app-id, title, namespace, user and pid

Slots:
  content     the picture of an output, or a window itself
  backdrop    what lies under a window, cut to its shape
  surround    all of the output under a window

Examples:
  scrimctl set 'output:*' content 'sepia(0.6) dim(0.2)' --duration 300ms
  scrimctl set app:media backdrop 'blur(16px) saturate(180%)'
  scrimctl window app:climate x=560 y=240 z=10
  scrimctl clear app:media
  scrimctl screenshot now.png

scrimctl VERB --help tells more.)";

std::string window_keys_help() {
    std::string help = "Keys:\n";
    for (const Key& key : window_keys()) {
        if (key.calls_set()) {
            help += fmt::format("  {:<16}{}\n{:18}{}\n", key.name, key.type.takes, "", key.help);
        }
    }
    std::erase(help, '`');
    return help;
}

/// Builds the verbs of a CLI::App, which fill in a Command.
class Grammar {
public:
    Grammar(CLI::App& app, Command& command) : app_(app), command_(command) {}

    void add_listings() {
        json(verb(Verb::Windows, "windows", "List the windows, bottom first", "windows --json"));
        json(verb(Verb::Outputs, "outputs", "List the outputs", "outputs"));
        CLI::App& filters =
            json(verb(Verb::Filters, "filters", "List the filters and presets, or describe one",
                      "filters bloom"));
        filters.add_option("NAME", command_.name, "A filter or preset");
        configuration(filters);
        json(verb(Verb::Stats, "stats", "Show what each output's last frame cost", "stats --json"));
    }

    void add_changes() {
        CLI::App& set = verb(Verb::Change, "set", "Put a chain in a slot",
                             "set app:dialog surround 'blur(12px) dim(0.4)' --duration 200ms");
        target(set);
        slot(set)->required();
        chain(set);
        timing(set);
        set.add_option("--region", regions_, "Filter only this part of an output; may be repeated")
            ->type_name("X,Y,W,H")
            ->allow_extra_args(false);
        set.add_flag("--hold", hold_, "Keep the effect only while this scrimctl runs");
        set.callback([this] { add_set(); });

        CLI::App& clear =
            verb(Verb::Change, "clear", "Show the configured chain again, in one slot or in all",
                 "clear app:dialog surround --duration 200ms");
        target(clear);
        slot(clear);
        timing(clear);
        clear.callback([this] {
            command_.requests.emplace_back(
                ClearEffect{sendable(command_.target), sendable(command_.slot), parsed_timing()});
        });

        CLI::App& window = verb(Verb::Change, "window", "Move, stack, fade, focus or close windows",
                                "window app:media x=-200 opacity=0.5 --duration 0.3s");
        target(window);
        window.add_option("KEYS", pairs_, "KEY=VALUE, for any of the keys below")->required();
        window.footer(window_keys_help() + "\n" + window.get_footer());
        timing(window);
        window.callback([this] { add_window(); });
    }

    void add_others() {
        CLI::App& batch = verb(Verb::Batch, "batch", "Make several changes in one frame, or none",
                               "batch <<'END'\n  window app:media visible=false\n"
                               "  set app:map content 'grayscale()'\n  END");
        batch.add_option("FILE", command_.input,
                         "A set, clear or window on each line; standard input if left out or -");
        wait(batch);

        CLI::App& get =
            verb(Verb::Get, "get", "Print the chain in a slot", "get app:media backdrop");
        target(get);
        slot(get)->required();

        CLI::App& screenshot =
            verb(Verb::Screenshot, "screenshot", "Save what an output or a window shows",
                 "screenshot before.png --output HDMI-A-1 --unfiltered");
        screenshot.add_option("FILE", command_.result, "The PNG to write")->required();
        screenshot.add_option("--output", command_.name, "The first if left out")
            ->type_name("NAME");
        screenshot.add_option("--window", command_.window, "The topmost match, alone")
            ->type_name("TARGET")
            ->excludes("--output");
        screenshot.add_flag("--unfiltered", command_.unfiltered, "Leave out every effect");

        verb(Verb::Explain, "explain", "Describe the passes of the last frame", "explain HDMI-A-1")
            .add_option("OUTPUT", command_.name, "All if left out");
        verb(Verb::Reload, "reload", "Read the configuration again", "reload");
        json(verb(Verb::Monitor, "monitor", "Print a line for each change", "monitor --json"));
        json(verb(Verb::Keys, "keys", "Take keys from every window, and print them as they come",
                  "keys XF86AudioRaiseVolume Ctrl+Escape code:352"))
            .add_option("KEY", command_.keys,
                        "An XKB name or code:NUMBER, after any of Ctrl+, Alt+, Shift+, Super+")
            ->required();

        CLI::App& preview = verb(Verb::Preview, "preview", "Filter a PNG, with no compositor",
                                 "preview in.png out.png 'bloom(sigma=20px) night'");
        preview.add_option("IN", command_.input, "The PNG to read")->required();
        preview.add_option("OUT", command_.result, "The PNG to write")->required();
        chain(preview);
        configuration(preview);
    }

    void add_doctor() {
        doctor::Options& options = command_.examination;
        CLI::App& check = json(verb(Verb::Doctor, "doctor", "Check this board, with no compositor",
                                    "doctor --json > report.json"));
        check
            .add_option_function<std::string>(
                "--size", [&](const std::string& text) { options.cost_size = parse_size(text); },
                "Time the filters at this size; the display's if left out")
            ->type_name("WxH");
        check.add_flag_callback(
            "--no-timing", [&] { options.measures_cost = false; }, "Do not time the filters");
        check
            .add_option_function<std::string>(
                "--timeout",
                [&](const std::string& text) { options.patience = parse_timeout(text); },
                "Give up on a step of the driver's after this time; 60s if left out")
            ->type_name("TIME");
    }

    /// Throws Error.
    void parse(std::vector<std::string> words) {
        disguise_dashed_arguments(app_, words);
        std::ranges::reverse(words); // As CLI11 wants them.
        app_.require_subcommand(1);
        try {
            app_.parse(words);
        } catch (const CLI::Success&) {
            throw;
        } catch (const CLI::ParseError& error) {
            throw Error(ErrorKind::InvalidArgument, complaint(error));
        }
        command_.verb = verbs_.at(app_.get_subcommands().at(0)->get_name());
    }

private:
    std::string complaint(const CLI::ParseError& error) const {
        const std::vector<CLI::App*> chosen = app_.get_subcommands();
        std::vector<std::string> strays = app_.remaining(true);
        std::ranges::transform(strays, strays.begin(), undisguised);
        if (!chosen.empty()) {
            const std::string& name = chosen.front()->get_name();
            const bool extras = dynamic_cast<const CLI::ExtrasError*>(&error) != nullptr;
            if (extras && !strays.empty()) {
                return stray(*chosen.front(), strays.front());
            }
            return fmt::format("{}; see scrimctl {} --help", error.what(), name);
        }
        if (dynamic_cast<const CLI::RequiredError*>(&error) == nullptr && strays.empty()) {
            return error.what();
        }
        if (strays.empty()) {
            return "a verb is needed; see scrimctl --help";
        }
        std::vector<std::string> names;
        names.reserve(verbs_.size());
        for (const auto& [name, verb] : verbs_) {
            names.push_back(name);
        }
        const std::string nearest = suggestion(strays.front(), names);
        return fmt::format("unknown verb \"{}\"{}", strays.front(),
                           nearest.empty() ? fmt::format("; known are {}", fmt::join(names, ", "))
                                           : nearest);
    }

    static std::string stray(const CLI::App& verb, const std::string& word) {
        if (!word.starts_with('-') || word.find_first_of(" (") != std::string::npos) {
            return fmt::format("{} did not expect \"{}\"{}", verb.get_name(), word,
                               verb.get_option_no_throw("CHAIN") != nullptr
                                   ? "; a chain must be quoted as one word"
                                   : "");
        }
        std::vector<std::string> names{"--bus"};
        for (const CLI::Option* option : verb.get_options()) {
            names.push_back(option->get_name());
        }
        return fmt::format("{} has no option {}{}", verb.get_name(), word, suggestion(word, names));
    }

    CLI::App& verb(Verb verb, const std::string& name, const std::string& about,
                   const std::string& example) {
        verbs_[name] = verb;
        return *app_.add_subcommand(name, about)
                    ->fallthrough()
                    ->group("Verbs")
                    ->footer("Example:\n  scrimctl " + example);
    }

    CLI::App& json(CLI::App& verb) {
        verb.add_flag("--json", command_.json, "Print JSON");
        return verb;
    }
    void configuration(CLI::App& verb) {
        verb.add_option("--config", command_.configuration,
                        "Take presets and custom filters from this configuration")
            ->type_name("FILE");
    }
    void target(CLI::App& verb) {
        verb.add_option("TARGET", command_.target,
                        "output:NAME, app:APP_ID, layer:NAMESPACE, window:ID or match:KEY=PATTERN")
            ->required();
    }
    CLI::Option* slot(CLI::App& verb) {
        return verb.add_option(
            "SLOT", command_.slot,
            fmt::format("One of {}", fmt::join(names_of(window_keys(), &Key::is_slot), ", ")));
    }
    void chain(CLI::App& verb) {
        verb.add_option("CHAIN", command_.chain, "CSS filter syntax; see scrimctl filters")
            ->required();
    }
    void wait(CLI::App& verb) {
        verb.add_flag("--wait", command_.wait, "Return when the transition has ended");
    }
    void timing(CLI::App& verb) {
        verb.add_option("--duration", duration_, "Change over this time: 200ms, 1.5s")
            ->type_name("TIME");
        verb.add_option("--easing", easing_, "A CSS easing; ease if left out")->type_name("EASING");
        wait(verb);
    }

    Timing parsed_timing() const { return {parse_duration(duration_), sendable(easing_)}; }

    void add_set() {
        SetEffect set{sendable(command_.target), sendable(command_.slot), sendable(command_.chain),
                      parsed_timing()};
        std::ranges::transform(regions_, std::back_inserter(set.regions), parse_region);
        set.hold = hold_;
        command_.requests.emplace_back(std::move(set));
    }

    void add_window() {
        ConfigureWindow window{sendable(command_.target), {}, parsed_timing()};
        for (const std::string& pair : pairs_) {
            const std::size_t equals = sendable(pair).find('=');
            if (equals == 0 || equals == std::string::npos) {
                throw Error(ErrorKind::InvalidArgument,
                            fmt::format("expected KEY=VALUE, such as x=100, not \"{}\"", pair));
            }
            window.keys[pair.substr(0, equals)] = pair.substr(equals + 1);
        }
        command_.requests.emplace_back(std::move(window));
    }

    CLI::App& app_;
    Command& command_;
    std::map<std::string, Verb> verbs_;
    std::string duration_ = "0";
    std::string easing_ = Timing{}.easing;
    std::vector<std::string> regions_;
    std::vector<std::string> pairs_;
    bool hold_ = false;
};

void parse_batch_line(const std::string& line, Command& batch) {
    const std::vector<std::string> words = split_words(line);
    if (words.empty()) {
        return;
    }
    CLI::App app;
    app.set_help_flag();
    Command change;
    Grammar grammar(app, change);
    grammar.add_changes();
    grammar.parse(words);
    batch.requests.push_back(change.requests.at(0));
    batch.wait = batch.wait || change.wait;
}

} // namespace

std::optional<Command> parse_command_line(int count, const char* const* arguments) {
    CLI::App app("Controls the effects and windows of the scrim compositor.", "scrimctl");
    app.set_version_flag("--version", "scrimctl " SCRIM_VERSION);
    app.formatter(std::make_shared<HelpFormat>());
    app.get_formatter()->label("SUBCOMMAND", "VERB");
    std::string bus;
    app.add_option("--bus", bus, "By default, whichever has the service")
        ->type_name("system|session")
        ->check(CLI::IsMember({"system", "session"}).description(""));
    Command command;
    Grammar grammar(app, command);
    grammar.add_listings();
    grammar.add_changes();
    grammar.add_others();
    grammar.add_doctor();
    app.footer(overview);
    try {
        grammar.parse({arguments + std::min(count, 1), arguments + count});
    } catch (const CLI::Success& request) {
        app.exit(request);
        return std::nullopt;
    }
    if (!bus.empty()) {
        command.bus = bus == "system" ? BusKind::System : BusKind::Session;
    }
    return command;
}

void parse_batch(const std::string& source, const std::string& text, Command& batch) {
    std::istringstream lines(text);
    std::string line;
    for (int number = 1; std::getline(lines, line); ++number) {
        try {
            parse_batch_line(line, batch);
        } catch (const Error& error) {
            throw Error(error.kind(), fmt::format("{}:{}: {}", source, number, error.what()));
        }
    }
}

} // namespace scrim::ctl
