#pragma once

#include "compositor/loop/clients.hpp"
#include "compositor/shell/layout.hpp"

namespace scrim {

bool a_rule_locks(const Settings& settings);

/// Keeps `Window::locked_at`. Windows go by when their app id or namespace was first locked, so
/// that a restarted client gets its old place, and then by when they themselves were.
class LockOrder {
public:
    void note_new_locks(const WindowStack& windows, const Policy& policy);

private:
    std::map<std::pair<std::string, std::string>, std::uint32_t> first_of_name_;
    std::uint32_t latest_ = 0;
};

/// Keeps `Window::is_duplicate`, for windows that are stacked and placed. True if any changed.
bool mark_duplicates(const WindowStack& windows, const Policy& policy);

/// The standing of each client that has more than `Standing::ShowsNothing`.
Standings standings_of(const WindowStack& windows, const Policy& policy);

} // namespace scrim
