#pragma once

#include <sdbus-c++/Types.h>

#include <chrono>
#include <cstdint>

namespace scrim::bus {

using Clock = std::chrono::steady_clock;

/// Takes over the result of a call that opens a descriptor. Throws std::system_error if it failed.
sdbus::UnixFd owned(int descriptor);

/// A descriptor that is readable from `raise`, on any thread, until `lower`.
class Flag {
public:
    Flag();
    int fd() const { return descriptor_.get(); }
    void raise() const;
    void lower() const;

private:
    sdbus::UnixFd descriptor_;
};

/// A descriptor that becomes readable once, after a delay.
class Timer {
public:
    Timer();
    int fd() const { return descriptor_.get(); }
    void start(Clock::duration delay) const;
    /// True once for each expiry.
    bool expired() const;

private:
    sdbus::UnixFd descriptor_;
};

/// Makes an epoll descriptor readable while another descriptor is ready.
class Watch {
public:
    Watch(int epoll, int descriptor);
    ~Watch();
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;

    /// EPOLLIN at first.
    void wait_for(std::uint32_t events);

private:
    int epoll_;
    sdbus::UnixFd copy_; ///< sd-bus closes its own when it likes.
    std::uint32_t events_;
};

} // namespace scrim::bus
