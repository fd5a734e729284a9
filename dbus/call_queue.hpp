#pragma once

#include <cstddef>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <string>

namespace scrim::bus {

/// Calls that wait for their turn. Callers take turns, a call each, and each caller's calls keep
/// their order: the next begins only when the one before has finished.
class CallQueue {
public:
    static constexpr std::size_t most_calls_of_a_caller = 4096;
    static constexpr std::size_t most_bytes_of_a_caller = std::size_t{8} << 20U;
    static constexpr std::size_t most_bytes = std::size_t{32} << 20U;

    struct Call {
        std::size_t bytes = 0;
        bool only_reads = false;
        /// Must lead to `finish`, at once or later. It is kept until then.
        std::function<void()> begin;
    };

    /// Throws Error if too much is waiting. A caller with nothing waiting is never refused, so that
    /// others cannot crowd it out.
    void add(const std::string& caller, Call call);
    /// The caller has left. Its questions are dropped, and `then` follows its last change.
    void close(const std::string& caller, std::function<void()> then);

    bool can_begin() const { return !turns_.empty(); }
    void begin_next();
    void finish(const std::string& caller);

private:
    struct Line {
        std::deque<std::shared_ptr<Call>> calls;
        std::size_t bytes = 0;
    };

    void append(const std::string& caller, Call call);

    std::map<std::string, Line> lines_; ///< None is empty.
    std::deque<std::string> turns_;     ///< The callers whose first call has not begun.
    std::size_t bytes_ = 0;
};

} // namespace scrim::bus
