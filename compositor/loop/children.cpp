#include "compositor/loop/children.hpp"

#include "filters/base/error.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>

#include <csignal>
#include <cstring>

namespace scrim {
namespace {

/// Without what would lead a client to the display that scrim itself is nested in, or to systemd.
std::vector<std::string> client_environment(const std::string& socket) {
    std::vector<std::string> variables{"WAYLAND_DISPLAY=" + socket};
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string_view variable = *entry;
        const std::string_view name = variable.substr(0, variable.find('='));
        if (name != "WAYLAND_DISPLAY" && name != "WAYLAND_SOCKET" && name != "DISPLAY" &&
            name != "NOTIFY_SOCKET" && !name.starts_with("WATCHDOG_")) {
            variables.emplace_back(variable);
        }
    }
    return variables;
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (std::string& word : words) {
        pointers.push_back(word.data());
    }
    pointers.push_back(nullptr);
    return pointers;
}

} // namespace

Children::Children(wl_event_loop* loop, rlim_t most_descriptors)
    : most_descriptors_(most_descriptors), child_ended_(loop, SIGCHLD, [this] { reap(); }) {}

Children::~Children() {
    for (const auto& [pid, on_exit] : running_) {
        kill(pid, SIGTERM);
    }
}

void Children::start(const std::vector<std::string>& command, const std::string& socket,
                     OnExit on_exit) {
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    const Owned<posix_spawnattr_t, posix_spawnattr_destroy> guard(&attributes);
    // Our blocked and ignored signals would be inherited.
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigaddset(&signals, SIGPIPE);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

    std::vector<std::string> words = command;
    std::vector<std::string> variables = client_environment(socket);
    const DescriptorLimit inherited(most_descriptors_);
    pid_t pid = 0;
    if (const int error = posix_spawnp(&pid, words.front().c_str(), nullptr, &attributes,
                                       pointers_to(words).data(), pointers_to(variables).data())) {
        throw Error(ErrorKind::Failed,
                    fmt::format("cannot start \"{}\": {}", words.front(), std::strerror(error)));
    }
    running_[pid] = std::move(on_exit);
}

void Children::reap() {
    int status = 0;
    while (const pid_t pid = std::max(waitpid(-1, &status, WNOHANG), 0)) {
        if (auto child = running_.extract(pid)) {
            child.mapped()(WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status));
        }
    }
}

} // namespace scrim
