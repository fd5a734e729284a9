#pragma once

#include "tests/support/rows.hpp"
#include "tests/support/sandbox.hpp"

namespace scrim::test {

struct StageOptions {
    std::string config; ///< TOML, saved as `scrim.toml`.
    std::vector<Size> sizes = {{640, 400}};
    std::string backend = "headless";
    Environment environment;                  ///< For scrim alone, over the sandbox's.
    Command flags;                            ///< After all the others.
    std::map<std::string, std::string> files; ///< Saved beside the configuration, by name.
    /// Without it scrim is still told to use the session bus, which `start_bus` can bring up later.
    bool bus = true;
};

/// A running scrim with a bus of its own. `scrim` and `scrimctl` come from PATH. Whatever goes
/// wrong is thrown; tests use CheckedStage.
class Stage : public Sandbox {
public:
    /// Returns once scrim answers.
    explicit Stage(const StageOptions& options = {});

    const Process& scrim() const { return *scrim_; }
    std::string log() const { return scrim_->out() + scrim_->err(); }
    /// Sends SIGTERM, and throws, with the log, unless scrim was running and exits with 0. That is
    /// how a sanitizer's report comes out. Later calls do nothing.
    void stop();
    /// For a scrim that is meant to end by itself: returns its status, in place of `stop`.
    int wait_for_exit();

    /// scrimctl's output; throws if it fails.
    std::string ctl(const Command& arguments) const;
    Ended try_ctl(const Command& arguments) const;
    /// `busctl call` of a method of the compositor: its name, signature and arguments.
    Ended call(const Command& method) const;

    /// `scrimctl VERB --json`.
    std::vector<Row> rows(const std::string& verb) const;
    /// The topmost window with this app id or namespace, as soon as there is one.
    Row window(const std::string& name) const;
    /// An empty name means the first output, here and below.
    Row stats(const std::string& output = {}) const;
    Picture screenshot(const std::string& output = {}, bool unfiltered = false) const;
    /// Returns once no output is drawing any more.
    void settle() const;
    /// Returns once scrim's threads have nothing left to read or compile.
    void await_slow_work() const;

    /// Reset it to kill the bus.
    std::unique_ptr<Process> bus;

private:
    void require_running() const;

    std::unique_ptr<Process> scrim_;
    bool ended_ = false;
};

} // namespace scrim::test
