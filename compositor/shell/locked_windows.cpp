#include "compositor/shell/locked_windows.hpp"

#include <algorithm>
#include <tuple>

namespace scrim {
namespace {

/// A rule with a glob lets clients make up names without end.
constexpr std::size_t most_names_remembered = 256;

bool has_same_name_and_place(const Window& a, const Window& b, const Policy& policy) {
    const auto place = [&](const Window& window) {
        const WindowLook& look = policy.look(window.id());
        return std::tie(window.output, look.x, look.y, look.width, look.height, look.z);
    };
    if (place(a) != place(b) || intersection(a.bounds(), b.bounds()).empty()) {
        return false;
    }
    const WindowIdentity first = a.identity();
    const WindowIdentity second = b.identity();
    return first.app_id == second.app_id && first.layer_namespace == second.layer_namespace;
}

} // namespace

bool a_rule_locks(const Settings& settings) {
    return std::ranges::any_of(settings.windows, &WindowRule::locks);
}

void LockOrder::note_new_locks(const WindowStack& windows, const Policy& policy) {
    std::vector<Window*> newly_locked;
    for (const auto& window : windows) {
        if (!window->is_mapped() || !policy.look(window->id()).locked) {
            window->locked_at = 0;
        } else if (window->locked_at == 0) {
            newly_locked.push_back(window.get());
        }
    }
    // A reload can lock several at once.
    std::ranges::sort(newly_locked, {}, &Window::id);
    for (Window* window : newly_locked) {
        const WindowIdentity identity = window->identity();
        const auto name =
            first_of_name_.try_emplace({identity.app_id, identity.layer_namespace}, ++latest_)
                .first;
        window->locked_at = std::uint64_t{name->second} << 32U | latest_;
        if (first_of_name_.size() > most_names_remembered) {
            first_of_name_.erase(name);
        }
    }
}

bool mark_duplicates(const WindowStack& windows, const Policy& policy) {
    bool changed = false;
    std::vector<const Window*> originals;
    for (auto at = windows.rbegin(); at != windows.rend(); ++at) {
        Window& window = **at;
        const bool competes =
            window.locked_at != 0 && !window.is_stale && policy.look(window.id()).visible;
        const bool duplicate =
            competes && std::ranges::any_of(originals, [&](const Window* original) {
                return has_same_name_and_place(*original, window, policy);
            });
        if (competes && !duplicate) {
            originals.push_back(&window);
        }
        changed = std::exchange(window.is_duplicate, duplicate) != duplicate || changed;
    }
    return changed;
}

Standings standings_of(const WindowStack& windows, const Policy& policy) {
    Standings standings;
    for (const auto& window : windows) {
        const bool locked = policy.look(window->id()).locked && !window->is_duplicate;
        if (locked || (window->is_mapped() && !window->is_duplicate)) {
            Standing& standing = standings[window->client()];
            standing = std::max(standing, locked ? Standing::HasLockedWindow : Standing::HasWindow);
        }
    }
    return standings;
}

} // namespace scrim
