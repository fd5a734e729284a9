#pragma once

#include <chrono>
#include <stdexcept>
#include <string>
#include <thread>

namespace scrim::test {

/// Only a hang should ever reach this, even under sanitizers on a loaded machine.
inline constexpr std::chrono::seconds patience{40};

/// Polls `ready`; false if it never held.
template <typename Condition>
bool eventually(const Condition& ready) {
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (!ready()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    return true;
}

/// Polls `ready`, and throws if it never holds.
template <typename Condition>
void wait_for(const std::string& what, const Condition& ready) {
    if (!eventually(ready)) {
        throw std::runtime_error("gave up waiting for " + what);
    }
}

} // namespace scrim::test
