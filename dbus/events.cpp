#include "dbus/events.hpp"

#include <fcntl.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <algorithm>
#include <system_error>

namespace scrim::bus {

namespace {

int succeeded(int result) {
    if (result < 0) {
        throw std::system_error(errno, std::generic_category());
    }
    return result;
}

} // namespace

sdbus::UnixFd owned(int descriptor) {
    return sdbus::UnixFd(succeeded(descriptor), sdbus::adopt_fd);
}

Flag::Flag() : descriptor_(owned(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK))) {}

void Flag::raise() const {
    eventfd_write(fd(), 1);
}

void Flag::lower() const {
    eventfd_t count = 0;
    eventfd_read(fd(), &count);
}

Timer::Timer() : descriptor_(owned(timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK))) {}

void Timer::start(Clock::duration delay) const {
    using std::chrono::nanoseconds;
    const nanoseconds wait = std::max<nanoseconds>(delay, nanoseconds(1)); // Zero would stop it.
    const auto seconds = std::chrono::floor<std::chrono::seconds>(wait);
    itimerspec when{};
    when.it_value.tv_sec = static_cast<time_t>(seconds.count());
    when.it_value.tv_nsec = static_cast<long>((wait - seconds).count());
    timerfd_settime(fd(), 0, &when, nullptr);
}

bool Timer::expired() const {
    std::uint64_t count = 0;
    return read(fd(), &count, sizeof count) > 0;
}

Watch::Watch(int epoll, int descriptor)
    : epoll_(epoll), copy_(owned(fcntl(descriptor, F_DUPFD_CLOEXEC, 3))), events_(EPOLLIN) {
    epoll_event event{.events = events_};
    succeeded(epoll_ctl(epoll_, EPOLL_CTL_ADD, copy_.get(), &event));
}

Watch::~Watch() {
    epoll_ctl(epoll_, EPOLL_CTL_DEL, copy_.get(), nullptr);
}

void Watch::wait_for(std::uint32_t events) {
    if (events != events_) {
        epoll_event event{.events = events};
        succeeded(epoll_ctl(epoll_, EPOLL_CTL_MOD, copy_.get(), &event));
        events_ = events;
    }
}

} // namespace scrim::bus
