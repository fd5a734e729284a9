#pragma once

#include "compositor/loop/children.hpp"
#include "control/settings.hpp"

#include <list>

namespace scrim {

/// Runs the `[[autostart]]` programs, and starts again those that ask for it.
class Autostart {
public:
    /// `children` must reap nothing once this has gone.
    Autostart(wl_event_loop* loop, Children& children, std::string socket)
        : loop_(loop), children_(children), socket_(std::move(socket)) {}

    /// Starts the entries that are new; an entry is known by its command. The program of one that
    /// has gone is left running, but is not started again.
    void follow(const std::vector<AutostartEntry>& entries);

private:
    struct Program {
        Program(Autostart& owner, std::vector<std::string> command);

        AutostartEntry entry;
        bool listed = true;
        bool running = false;
        std::chrono::steady_clock::time_point started;
        std::chrono::milliseconds pause{0}; ///< The last one.
        Timer again;
    };

    void start(Program& program);
    void ended(Program& program, const std::string& how);

    wl_event_loop* loop_;
    Children& children_;
    std::string socket_;
    std::list<Program> programs_;
};

} // namespace scrim
