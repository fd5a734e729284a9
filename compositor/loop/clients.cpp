#include "compositor/loop/clients.hpp"

#include "compositor/base/log.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/socket.h>

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string_view>
#include <vector>

namespace scrim {
namespace {

bool has_hung_up(wl_client* client) {
    pollfd state{.fd = wl_client_get_fd(client)};
    return poll(&state, 1, 0) > 0;
}

std::vector<Connection> connections_of(const std::vector<wl_client*>& clients,
                                       Standings standings) {
    std::vector<Connection> connections;
    connections.reserve(clients.size());
    for (wl_client* client : clients) {
        connections.push_back({process_of(client), standings[client]});
    }
    return connections;
}

/// Enough for a client to connect and hand over its buffers.
bool has_spare_descriptors(wl_display* display) {
    const int any = wl_event_loop_get_fd(wl_display_get_event_loop(display));
    constexpr std::size_t wanted = 32;
    std::vector<Descriptor> spare;
    while (spare.size() < wanted) {
        if (spare.emplace_back(fcntl(any, F_DUPFD_CLOEXEC, 0)).get() < 0) {
            return false;
        }
    }
    return true;
}

/// Two for its socket, and one for each object that may keep one.
int descriptors_of(wl_client* client) {
    const auto may_keep_one = [](wl_resource* resource) {
        const std::string_view type = wl_resource_get_class(resource);
        return type == "wl_shm_pool" || may_hold_descriptors(type);
    };
    return 2 + static_cast<int>(std::ranges::count_if(resources_of(client), may_keep_one));
}

/// Empty if there is room for `newcomer`, which is already in the display's list.
std::string reason_to_refuse(wl_client* newcomer) {
    const pid_t process = process_of(newcomer);
    const std::vector<wl_client*> clients = clients_of(wl_client_get_display(newcomer));
    if (process != 0 &&
        std::ranges::count(clients, process, process_of) > most_clients_per_process) {
        return fmt::format("a process may have at most {} connections", most_clients_per_process);
    }
    return std::ssize(clients) > most_clients
               ? fmt::format("there may be at most {} clients", most_clients)
               : "";
}

} // namespace

std::vector<wl_client*> clients_of(wl_display* display) {
    std::vector<wl_client*> clients;
    wl_list* list = wl_display_get_client_list(display);
    for (wl_list* link = list->next; link != list; link = link->next) {
        clients.push_back(wl_client_from_link(link));
    }
    return clients;
}

std::vector<wl_resource*> resources_of(wl_client* client, std::string_view interface) {
    std::vector<wl_resource*> resources;
    const auto collect = [](wl_resource* resource, void* list) {
        static_cast<decltype(resources)*>(list)->push_back(resource);
        return WL_ITERATOR_CONTINUE;
    };
    wl_client_for_each_resource(client, collect, &resources);
    std::erase_if(resources, [&](wl_resource* resource) {
        return !interface.empty() && wl_resource_get_class(resource) != interface;
    });
    return resources;
}

bool may_hold_descriptors(std::string_view interface) {
    return interface == "wl_buffer" || interface == "zwp_linux_buffer_params_v1" ||
           interface == "wp_linux_drm_syncobj_timeline_v1";
}

pid_t process_of(wl_client* client) {
    pid_t pid = 0;
    wl_client_get_credentials(client, &pid, nullptr, nullptr);
    return pid;
}

bool descends_from(pid_t process, pid_t ancestor) {
    constexpr int most_generations = 8;
    for (int generation = 0; generation < most_generations && process > 1; ++generation) {
        std::ifstream status(fmt::format("/proc/{}/status", std::exchange(process, 0)));
        for (std::string line; process == 0 && std::getline(status, line);) {
            if (line.starts_with("PPid:")) {
                std::istringstream(line.substr(line.find(':') + 1)) >> process;
            }
        }
        // Any orphan comes to descend from the first process.
        if (process > 1 && process == ancestor) {
            return true;
        }
    }
    return false;
}

void disconnect(wl_client* client, const std::string& why) {
    log_line(fmt::format("disconnecting the client with pid {}: {}", process_of(client), why));
    wl_client_post_implementation_error(client, "%s", why.c_str());
    // libwayland would keep a silent client until its next request. A hang-up needs none.
    wl_client_flush(client);
    shutdown(wl_client_get_fd(client), SHUT_RDWR);
}

Admission::Admission(wl_display* display, RequestHooks& requests,
                     std::function<bool()> a_rule_locks, std::function<Standings()> standings)
    : display_(display), a_rule_locks_(std::move(a_rule_locks)), standings_(std::move(standings)),
      count_descriptors_(wl_display_get_event_loop(display),
                         [this] { free_descriptors(nullptr); }) {
    listeners_.on_new_client(display, [this](wl_client* client) {
        if (a_rule_locks_()) {
            make_place_for(client);
            free_descriptors(client);
        } else if (const std::string reason = reason_to_refuse(client); !reason.empty()) {
            disconnect(client, reason);
        }
    });
    // Any request may bring descriptors, even one that takes none.
    requests.on(RequestHooks::any, RequestHooks::any, [this](const ClientRequest& /*request*/) {
        count_descriptors_.start(std::chrono::milliseconds(250));
    });
}

void Admission::make_place_for(wl_client* newcomer) const {
    const auto hold_to = [this](int limit, std::optional<pid_t> process, const char* whose) {
        std::vector<wl_client*> clients = clients_of(display_);
        std::erase_if(clients,
                      [&](wl_client* one) { return process && process_of(one) != process; });
        if (std::ssize(clients) <= limit) {
            return;
        }
        std::erase_if(clients, has_hung_up);
        if (const auto victim = to_drop_for_a_place(connections_of(clients, standings_()), limit)) {
            disconnect(clients[*victim],
                       fmt::format("{} over {} connections, and a locked window may need the place",
                                   whose, limit));
        }
    };
    if (const pid_t process = process_of(newcomer); process != 0) {
        hold_to(most_clients_per_process, process, "its process has");
    }
    hold_to(most_clients, std::nullopt, "there are");
}

void Admission::free_descriptors(const wl_client* newcomer) {
    std::vector<wl_client*> clients = clients_of(display_);
    if (!a_rule_locks_() || has_spare_descriptors(display_)) {
        return;
    }
    std::erase(clients, newcomer);
    std::vector<Connection> connections = connections_of(clients, standings_());
    for (std::size_t i = 0; i < clients.size(); ++i) {
        connections[i].descriptors = descriptors_of(clients[i]);
    }
    rlimit limit{};
    getrlimit(RLIMIT_NOFILE, &limit);
    const auto hoard = static_cast<int>(std::clamp<rlim_t>(limit.rlim_cur / 4, 32, 1024));
    while (!has_spare_descriptors(display_)) {
        const std::optional<std::size_t> victim = to_drop_for_descriptors(connections, hoard);
        if (!victim) {
            return;
        }
        disconnect(clients[*victim],
                   "descriptors are running out, and a locked window may need them");
        // At once, since the newcomer's first requests may be next in the loop.
        wl_client_destroy(clients[*victim]);
        clients.erase(clients.begin() + *victim);
        connections.erase(connections.begin() + *victim);
    }
}

} // namespace scrim
