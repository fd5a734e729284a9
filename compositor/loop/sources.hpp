#pragma once

#include "filters/base/owned.hpp"

#include <wayland-server-core.h>

#include <chrono>
#include <functional>
#include <optional>

namespace scrim {

/// A handler on the event loop, until it dies.
class Source {
public:
    using Handler = std::function<void()>;
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;

protected:
    explicit Source(Handler handler) : handler_(std::move(handler)) {}
    ~Source() = default;
    static int run(void* source);
    void adopt(wl_event_source* source);
    void watch(wl_event_loop* loop, int fd, std::uint32_t events);

    Handler handler_;
    Owned<wl_event_source, wl_event_source_remove> source_;
};

class Timer : Source {
public:
    Timer(wl_event_loop* loop, Handler handler);
    /// Fires once, `delay` from now.
    void restart(std::chrono::milliseconds delay);
    /// The same, unless it is running already.
    void start(std::chrono::milliseconds delay);
    void stop();

private:
    std::optional<std::chrono::steady_clock::time_point> due_; ///< Unset while it is stopped.
};

/// Runs once the loop has dealt with all that it has now, however often it was asked.
class Deferred : Source {
public:
    Deferred(wl_event_loop* loop, Handler handler) : Source(std::move(handler)), loop_(loop) {}
    void request();

private:
    wl_event_loop* loop_;
};

class WhenReadable : Source {
public:
    WhenReadable(wl_event_loop* loop, int fd, Handler handler);
};

class WhenWritable : Source {
public:
    WhenWritable(wl_event_loop* loop, int fd, Handler handler);
};

/// Blocks the signal, so make it before any thread starts.
class WhenSignalled : Source {
public:
    WhenSignalled(wl_event_loop* loop, int signal, Handler handler);
};

} // namespace scrim
