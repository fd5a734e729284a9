#pragma once

#include "compositor/loop/descriptor_limit.hpp"
#include "compositor/loop/sources.hpp"

#include <map>
#include <string>
#include <vector>

namespace scrim {

/// The programs that scrim starts. Those still running get SIGTERM when it dies.
class Children {
public:
    /// Gets the exit status as a shell gives it: 128 plus the signal, if one ended the program.
    using OnExit = std::function<void(int)>;

    /// `most_descriptors` is their soft limit, since a program that uses select() needs a low one.
    Children(wl_event_loop* loop, rlim_t most_descriptors);
    ~Children();

    /// Runs a program from PATH as a client of `socket`. Throws Error if it cannot be started.
    void start(const std::vector<std::string>& command, const std::string& socket, OnExit on_exit);

private:
    void reap();

    rlim_t most_descriptors_;
    std::map<pid_t, OnExit> running_;
    WhenSignalled child_ended_;
};

} // namespace scrim
