#pragma once

#include "tests/support/system_calls.hpp"

#include <map>
#include <optional>
#include <vector>

namespace scrim::test {

using Command = std::vector<std::string>;
using Environment = std::map<std::string, std::string>;

/// A program that has ended.
struct Ended {
    int status = 0; ///< 128 plus the signal, if one ended it.
    std::string out;
    std::string err;
};

/// A child in a process group of its own, which is killed with this object or with the test.
class Process {
public:
    /// Finds the program on PATH, or throws. `environment` is all that it gets.
    Process(const Command& command, const Environment& environment);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    pid_t pid() const { return pid_; }
    /// Nothing while it runs.
    std::optional<int> status() const;
    void signal(int number) const;
    /// A figure of its memory in /proc, such as `RssAnon`. Throws if there is none.
    double megabytes(const std::string& figure) const;
    /// Throws if it does not end.
    Ended wait() const;
    /// SIGTERM, then `wait`.
    Ended stop() const;

    /// What it has written so far.
    std::string out() const { return contents_of(out_); }
    std::string err() const { return contents_of(err_); }

private:
    std::string name_;
    Descriptor out_;
    Descriptor err_;
    pid_t pid_ = 0;
};

/// This program's own.
Environment inherited_environment();
/// `more`, and what makes a program load `library` before all others.
Environment preloading(const std::string& library, Environment more = {});

} // namespace scrim::test
