#pragma once

#include "compositor/server.hpp"

#include <future>
#include <thread>

namespace scrim::wlcs {

/// A power of two, so that absolute devices, which give fractions of it, hit exact pixels.
constexpr int screen_side = 1024;

/// A headless server with no configuration, on a thread of its own. WLCS can lend one, but then
/// sends touches from another.
class ServerThread {
public:
    /// Returns once the server runs. Throws Error.
    ServerThread();
    ~ServerThread();
    ServerThread(const ServerThread&) = delete;
    ServerThread& operator=(const ServerThread&) = delete;

    /// Runs `work` on the server's thread, and waits for it.
    void call(const std::function<void(wl_display&, Server&)>& work);

private:
    void serve(std::promise<void>& started);

    Descriptor wake_;
    std::mutex mutex_;
    std::packaged_task<void(wl_display&, Server&)> task_;
    std::thread thread_;
};

} // namespace scrim::wlcs
