#include "compositor/loop/sources.hpp"

#include "compositor/loop/listener.hpp"

#include <system_error>

namespace scrim {

int Source::run(void* source) {
    // A copy, since the handler may destroy its own source.
    contained(Handler(static_cast<Source*>(source)->handler_));
    return 0;
}

void Source::adopt(wl_event_source* source) {
    if (source == nullptr) {
        throw std::system_error(errno, std::generic_category(), "cannot add to the event loop");
    }
    source_.reset(source);
}

void Source::watch(wl_event_loop* loop, int fd, std::uint32_t events) {
    const auto fire = [](int, std::uint32_t, void* source) { return run(source); };
    adopt(wl_event_loop_add_fd(loop, fd, events, fire, this));
}

Timer::Timer(wl_event_loop* loop, Handler handler)
    : Source([this, call = std::move(handler)] {
          // libwayland fires every timer that was due, even one that an earlier handler has since
          // stopped or set anew.
          if (due_ && std::chrono::steady_clock::now() >= *due_) {
              due_.reset();
              call();
          }
      }) {
    adopt(wl_event_loop_add_timer(loop, run, static_cast<Source*>(this)));
}

void Timer::restart(std::chrono::milliseconds delay) {
    due_ = std::chrono::steady_clock::now() + delay;
    // A delay of 0 would stop it.
    wl_event_source_timer_update(source_.get(), std::max(1, static_cast<int>(delay.count())));
}

void Timer::start(std::chrono::milliseconds delay) {
    if (!due_) {
        restart(delay);
    }
}

void Timer::stop() {
    if (std::exchange(due_, std::nullopt)) {
        wl_event_source_timer_update(source_.get(), 0);
    }
}

void Deferred::request() {
    if (!source_) {
        const auto fire = [](void* data) {
            auto* self = static_cast<Deferred*>(data);
            // The loop frees an idle source itself, once it has run.
            [[maybe_unused]] const wl_event_source* spent = self->source_.release();
            run(static_cast<Source*>(self));
        };
        adopt(wl_event_loop_add_idle(loop_, fire, this));
    }
}

WhenReadable::WhenReadable(wl_event_loop* loop, int fd, Handler handler)
    : Source(std::move(handler)) {
    watch(loop, fd, WL_EVENT_READABLE);
}

WhenWritable::WhenWritable(wl_event_loop* loop, int fd, Handler handler)
    : Source(std::move(handler)) {
    watch(loop, fd, WL_EVENT_WRITABLE);
}

WhenSignalled::WhenSignalled(wl_event_loop* loop, int signal, Handler handler)
    : Source(std::move(handler)) {
    const auto fire = [](int, void* source) { return run(source); };
    adopt(wl_event_loop_add_signal(loop, signal, fire, static_cast<Source*>(this)));
}

} // namespace scrim
