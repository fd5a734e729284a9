#include "tests/wlcs/server_thread.hpp"

#include <sys/eventfd.h>

namespace scrim::wlcs {

ServerThread::ServerThread() : wake_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
    std::promise<void> started;
    std::future<void> running = started.get_future();
    thread_ = std::thread([this, promise = std::move(started)]() mutable {
        try {
            serve(promise);
        } catch (const Error&) {
            promise.set_exception(std::current_exception());
        }
    });
    try {
        running.get();
    } catch (const Error&) {
        thread_.join();
        throw;
    }
}

ServerThread::~ServerThread() {
    call([](wl_display& display, Server&) { wl_display_terminate(&display); });
    thread_.join();
}

void ServerThread::call(const std::function<void(wl_display&, Server&)>& work) {
    std::future<void> done;
    {
        const std::scoped_lock lock(mutex_);
        task_ = decltype(task_)(work);
        done = task_.get_future();
    }
    eventfd_write(wake_.get(), 1);
    done.get();
}

void ServerThread::serve(std::promise<void>& started) {
    const Display display(wl_display_create());
    Server server(display.get(),
                  {.sizes = {{screen_side, screen_side}},
                   .load_configuration = [](gl::Device&) { return load_configuration({}); },
                   .stop = [](int) { std::abort(); }});
    server.start();
    const WhenReadable woken(wl_display_get_event_loop(display.get()), wake_.get(), [&] {
        if (eventfd_t count = 0; eventfd_read(wake_.get(), &count) == 0) {
            const std::scoped_lock lock(mutex_);
            task_(*display, server);
        }
    });
    started.set_value();
    wl_display_run(display.get());
}

} // namespace scrim::wlcs
