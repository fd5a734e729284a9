#include "dbus/names.hpp"
#include "dbus/paths.hpp"
#include "dbus/scrimctl/json.hpp"
#include "dbus/scrimctl/terminal.hpp"
#include "dbus/scrimctl/verbs.hpp"
#include "filters/base/text.hpp"

#include <fmt/format.h>

#include <cctype>

namespace scrim::ctl {

namespace {

/// `AppId` is `app-id`.
Json by_key_names(const bus::Dictionary& properties) {
    bus::Dictionary renamed;
    for (const auto& [name, value] : properties) {
        std::string key;
        for (const unsigned char c : name) {
            key += std::isupper(c) != 0 && !key.empty() ? "-" : "";
            key += static_cast<char>(std::tolower(c));
        }
        renamed.emplace(key, value);
    }
    return to_json(renamed);
}

std::string target_of(const std::string& path) {
    return valid_utf8(bus::target_at(path));
}

class Printer {
public:
    explicit Printer(bool json) : json_(json) {}

    void print(const std::string& event, const std::string& target, Json details) const {
        if (json_) {
            details["event"] = event;
            if (!target.empty()) {
                details["target"] = target;
            }
            print_json(details, -1);
        } else {
            std::string line = target.empty() ? event : event + " " + target;
            for (const auto& item : details.items()) {
                line += fmt::format(" {}={}", item.key(), item.value().dump());
            }
            print_lines(line);
        }
        flush_output();
    }

    void print_object_signal(sdbus::Message& signal) const {
        const std::string member = signal.getMemberName();
        sdbus::ObjectPath path;
        if (member == "InterfacesAdded") {
            std::map<std::string, bus::Dictionary> interfaces;
            signal >> path >> interfaces;
            for (const auto& [name, properties] : interfaces) {
                if (name.starts_with(bus::service_name)) {
                    print("added", target_of(path), by_key_names(properties));
                }
            }
        } else if (member == "InterfacesRemoved") {
            signal >> path;
            print("removed", target_of(path), Json::object());
        } else if (member == "PropertiesChanged") {
            std::string interface;
            bus::Dictionary changed;
            signal >> interface >> changed;
            print("changed", target_of(signal.getPath()), by_key_names(changed));
        }
    }

private:
    bool json_;
};

} // namespace

void monitor(Client& client, const Command& command) {
    const Printer printer(command.json);
    std::exception_ptr failure; // It must not pass through sd-bus.
    const auto noting_failure = [&failure](auto handle) {
        return [&failure, handle](auto&&... arguments) {
            try {
                handle(arguments...);
            } catch (...) {
                failure = std::current_exception();
            }
        };
    };
    client.transition_ended =
        noting_failure([&](const std::string& target, const std::string& what) {
            printer.print("transition-ended", target, {{"what", what}});
        });
    client.quality_changed = noting_failure([&](const std::string& output, int level) {
        printer.print("quality-changed", "output:" + output, {{"level", level}});
    });
    client.reloaded = noting_failure(
        [&](const std::string& error) { printer.print("reloaded", "", {{"error", error}}); });
    const sdbus::Slot objects = bus::add_match(
        *client.connection(),
        fmt::format("type='signal',sender='{}',path_namespace='{}'", bus::service_name,
                    bus::root_path),
        noting_failure([&](sdbus::Message& signal) { printer.print_object_signal(signal); }));

    // The bus keeps signals from a user without a word, but refuses that user this call.
    client.ListWindows();
    // Tells a script that from here on it misses nothing.
    printer.print("listening", "", {{"version", client.Version()}});
    client.listen([&] { return failure != nullptr; });
    std::rethrow_exception(failure);
}

} // namespace scrim::ctl
