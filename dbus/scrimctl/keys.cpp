#include "dbus/names.hpp"
#include "dbus/scrimctl/json.hpp"
#include "dbus/scrimctl/terminal.hpp"
#include "dbus/scrimctl/verbs.hpp"
#include "dbus/scrimctl/words.hpp"
#include "filters/base/text.hpp"

#include <fmt/format.h>

#include <deque>

namespace scrim::ctl {

void print_keys(Client& client, const Command& command) {
    std::string compositor;
    sdbus::createProxy(*client.connection(), bus::ServiceName{bus::daemon_name},
                       sdbus::ObjectPath{bus::daemon_path})
        ->callMethod("GetNameOwner")
        .onInterface(bus::daemon_name)
        .withArguments(bus::service_name)
        .storeResultsTo(compositor);
    std::deque<std::pair<std::string, bool>> events;
    client.key = [&](const std::string& key, bool pressed) {
        // Anyone can send us a signal that only looks like the compositor's.
        const char* sender =
            sd_bus_message_get_sender(sd_bus_get_current_message(client.connection().raw()));
        if (sender != nullptr && sender == compositor) {
            events.emplace_back(key, pressed);
        }
    };
    for (const std::string& key : command.keys) {
        sendable(key);
    }
    client.GrabKeys(command.keys);
    // Tells a script that from here on it misses nothing, and leaves the output to the keys.
    print_lines("scrimctl: waiting for keys", stderr);
    for (;; events.pop_front()) {
        client.listen([&] { return !events.empty(); });
        const auto& [key, pressed] = events.front();
        if (command.json) {
            print_json({{"key", key}, {"pressed", pressed}}, -1);
        } else {
            print_lines(fmt::format("{} {}", printable(key), pressed ? "pressed" : "released"));
        }
        flush_output();
    }
}

} // namespace scrim::ctl
