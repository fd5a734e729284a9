#pragma once

#include "dbus/events.hpp"
#include "filters/base/picture.hpp"

#include <deque>

namespace scrim::bus {

/// Screenshots travel as files in memory, so nobody waits for a reader. Such a file lives as long
/// as any descriptor of it, even one in a queue that is never read, so old ones are emptied.
class Screenshots {
public:
    static constexpr std::size_t most_files = 16;
    static constexpr std::size_t most_bytes = std::size_t{256} << 20U;
    static constexpr std::chrono::seconds lifetime{30};

    Screenshots() = default;
    Screenshots(const Screenshots&) = delete;
    Screenshots& operator=(const Screenshots&) = delete;

    /// Throws Error.
    sdbus::UnixFd share(const Picture& picture);

    /// Readable when `expire` has work.
    int fd() const { return timer_.fd(); }
    void expire();

private:
    struct File {
        sdbus::UnixFd descriptor;
        std::size_t bytes = 0;
        Clock::time_point expiry;
    };

    void empty_oldest();

    std::deque<File> files_;
    std::size_t bytes_ = 0;
    Timer timer_;
};

} // namespace scrim::bus
