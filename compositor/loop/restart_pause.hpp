#pragma once

#include <algorithm>
#include <chrono>

namespace scrim {

inline constexpr std::chrono::milliseconds shortest_restart_pause{250};
inline constexpr std::chrono::milliseconds longest_restart_pause{30000};

/// How long to wait before a program that ran for `lifetime` starts again. The pause doubles while
/// the program keeps ending soon, and is the shortest again once it has outlived the longest.
/// `last_pause` is 0 if there was none.
inline std::chrono::milliseconds restart_pause(std::chrono::milliseconds last_pause,
                                               std::chrono::steady_clock::duration lifetime) {
    return lifetime >= longest_restart_pause
               ? shortest_restart_pause
               : std::clamp(2 * last_pause, shortest_restart_pause, longest_restart_pause);
}

} // namespace scrim
