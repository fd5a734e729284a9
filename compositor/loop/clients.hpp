#pragma once

#include "compositor/loop/eviction.hpp"
#include "compositor/loop/listener.hpp"
#include "compositor/loop/request_hooks.hpp"
#include "compositor/loop/sources.hpp"

#include <string>
#include <unordered_map>

namespace scrim {

constexpr int most_clients = 256;
constexpr int most_clients_per_process = 64;

/// Oldest first.
std::vector<wl_client*> clients_of(wl_display* display);
/// Those of one interface, or all.
std::vector<wl_resource*> resources_of(wl_client* client, std::string_view interface = {});
/// Its objects may each keep some of the descriptors that their client gave.
bool may_hold_descriptors(std::string_view interface);

/// 0 if the process is outside scrim's PID namespace.
pid_t process_of(wl_client* client);

/// As far as /proc shows, which may hide other users' processes.
bool descends_from(pid_t process, pid_t ancestor);

/// Logs `why`, and sends it to the client as the error that ends its connection.
void disconnect(wl_client* client, const std::string& why);

/// A client that is not listed shows nothing.
using Standings = std::unordered_map<const wl_client*, Standing>;

/// Holds connections to the limits. Out of descriptors, libwayland would retry the next one for
/// ever, and no output could get a new buffer.
///
/// It turns newcomers away, unless a rule locks a window. Then any newcomer may be that window's
/// client, so others are dropped to make room.
class Admission {
public:
    Admission(wl_display* display, RequestHooks& requests, std::function<bool()> a_rule_locks,
              std::function<Standings()> standings);

private:
    void make_place_for(wl_client* newcomer) const;
    /// Spares `newcomer`, which may be null.
    void free_descriptors(const wl_client* newcomer);

    wl_display* display_;
    std::function<bool()> a_rule_locks_;
    std::function<Standings()> standings_;
    Timer count_descriptors_;
    Listeners listeners_;
};

} // namespace scrim
