#pragma once

#include "tests/support/client.hpp"
#include "tests/support/rows.hpp"
#include "tests/support/sandbox.hpp"

#include <chrono>

namespace scrim::bench {

using Clock = std::chrono::steady_clock;

inline double ms_since(Clock::time_point start) {
    return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

enum class Kind { Scrim, Wayfire, Weston };

struct Entry {
    Kind kind = Kind::Scrim;
    bool effects = true;

    std::string name() const;
};

struct Launch {
    std::filesystem::path wayfire_preload;
    std::filesystem::path caches; ///< Of compiled shaders. If empty, they start cold.
    std::string scrim_config;     ///< If empty, that of the scenarios.
};

/// A headless compositor at 1080p in a sandbox of its own, and a connection to it.
class Contender : public test::Sandbox {
public:
    /// Returns as soon as it has answered.
    Contender(Entry which, const Launch& launch);

    test::Client& client() { return *client_; }
    Clock::time_point started() const { return started_; }
    /// Of all its threads, since it started.
    double cpu_ms() const;
    /// Returns once its threads have finished what they were drawing.
    void wait_until_idle() const;
    /// Private memory: the heap and, on a software renderer, every texture.
    double memory_bytes() const;

    // For scrim only.
    std::string ctl(const test::Command& arguments) const;
    test::Row stats() const { return test::parse_rows(ctl({"stats", "--json"})).at(0); }

    const Entry entry;

private:
    test::Command scrim_command(const Launch& launch);
    test::Command wayfire_command(const Launch& launch) const;
    test::Command weston_command() const;

    std::unique_ptr<test::Process> bus_;
    std::unique_ptr<test::Process> process_;
    Clock::time_point started_;
    std::optional<test::Client> client_;
};

} // namespace scrim::bench
