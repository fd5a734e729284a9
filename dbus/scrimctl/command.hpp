#pragma once

#include "dbus/service.hpp"
#include "doctor/doctor.hpp"

#include <optional>

namespace scrim::ctl {

enum class Verb {
    Windows,
    Outputs,
    Filters,
    Stats,
    Change, ///< set, clear or window
    Batch,
    Get,
    Screenshot,
    Explain,
    Reload,
    Monitor,
    Keys,
    Preview,
    Doctor,
};

/// What the user asked for. Each verb uses a few of the fields.
struct Command {
    Verb verb = Verb::Windows;
    std::optional<BusKind> bus;
    std::vector<Request> requests;
    std::vector<std::string> keys;
    std::string target;
    std::string slot;
    std::string chain;
    std::string name;                  ///< Of an output or a filter.
    std::optional<std::string> window; ///< The target of a screenshot.
    std::string input;
    std::string result;
    std::string configuration;
    doctor::Options examination;
    bool json = false;
    bool wait = false;
    bool unfiltered = false;
};

/// Nothing if help or the version was asked for, and printed. Throws Error.
std::optional<Command> parse_command_line(int count, const char* const* arguments);

/// Adds a `set`, `clear` or `window` for each line of `text` to `batch`. Throws Error.
void parse_batch(const std::string& source, const std::string& text, Command& batch);

} // namespace scrim::ctl
