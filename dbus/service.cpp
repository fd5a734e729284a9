#include "dbus/service.hpp"

#include "dbus/handshake.hpp"
#include "dbus/link.hpp"
#include "dbus/names.hpp"
#include "filters/base/text.hpp"

#include <fmt/format.h>
#include <sys/epoll.h>

#include <utility>

namespace scrim {

namespace {

constexpr std::chrono::milliseconds first_pause{25};
constexpr std::chrono::milliseconds longest_pause{4000};

} // namespace

/// Keeps a Link up: connects, and tries again after ever longer pauses.
class Service::Implementation {
public:
    Implementation(Control& control, BusKind kind, Log log)
        : control_(control), kind_(kind), log_(std::move(log)) {
        retry_.start({});
    }

    int fd() const { return epoll_.get(); }
    bool has_tried() const { return has_tried_; }

    void dispatch() {
        wake_.lower();
        awake_ = false;
        screenshots_.expire();
        try {
            advance();
        } catch (const std::exception& error) {
            fail(error.what());
        } catch (...) {
            fail("an unknown failure");
        }
    }

    void state_changed() {
        if (link_) {
            link_->state_changed();
            wake();
        }
    }

    void reconfigured() {
        if (link_) {
            link_->reconfigured();
        }
    }

    void post(bus::Link::Signal signal) {
        if (link_) {
            link_->post(std::move(signal));
            wake();
        }
    }

private:
    struct Attempt {
        Attempt(BusKind kind, int epoll) : handshake(kind), watch(epoll, handshake.fd()) {}
        bus::Handshake handshake;
        bus::Watch watch;
    };

    void advance() {
        if (retry_.expired()) {
            if (link_) {
                link_->request_name();
            } else if (!attempt_) {
                attempt_.emplace(kind_, fd());
            }
        }
        if (attempt_ && attempt_->handshake.ended()) {
            link_ = std::make_unique<bus::Link>(
                attempt_->handshake.take(), fd(),
                bus::Link::Context{
                    control_, screenshots_, holders_, [this](const auto& text) { report(text); },
                    [this](auto name, const auto& reason) { name_changed(name, reason); },
                    [this] { wake(); }});
            attempt_.reset();
        }
        if (link_ && link_->dispatch()) {
            wake();
        }
    }

    void fail(const std::string& reason) {
        has_tried_ = true;
        // A daemon that is going down, gone, or half up fails in several ways: one line will do.
        if (!std::exchange(away_, true)) {
            report(fmt::format("{} the {} bus ({}); carrying on, and connecting when it is there",
                               link_ ? "lost" : "cannot reach", bus::name_of(kind_), reason));
        }
        attempt_.reset();
        link_.reset();
        for (const std::string& holder : std::exchange(holders_, {})) {
            try {
                control_.release(holder);
            } catch (const std::exception& error) {
                report(error.what());
            }
        }
        retry_later();
    }

    void name_changed(bus::Link::Name name, const std::string& reason) {
        away_ = false;
        has_tried_ = true;
        const std::string what =
            fmt::format("the name {} on the {} bus", bus::service_name, bus::name_of(kind_));
        if (name == bus::Link::Name::Refused) {
            report(
                fmt::format("was refused {} ({}); is scrim's bus policy installed?", what, reason));
            retry_later();
        } else if (name == bus::Link::Name::Taken) {
            report(fmt::format("another program has {}; taking it when it is free", what));
        } else {
            pause_ = first_pause;
            if (!last_report_.empty()) {
                report("now serving " + what);
            }
        }
    }

    void retry_later() {
        retry_.start(pause_);
        pause_ = std::min(pause_ * 3 / 2, longest_pause);
    }

    void report(const std::string& text) {
        if (std::exchange(last_report_, text) != text && log_) {
            log_(printable(text));
        }
    }

    void wake() {
        if (!std::exchange(awake_, true)) {
            wake_.raise();
        }
    }

    Control& control_;
    BusKind kind_;
    Log log_;
    std::string last_report_;
    bool has_tried_ = false;
    bool away_ = false;
    bool awake_ = false;
    std::chrono::milliseconds pause_ = first_pause;
    std::set<std::string> holders_;

    sdbus::UnixFd epoll_ = bus::owned(epoll_create1(EPOLL_CLOEXEC));
    bus::Flag wake_;
    bus::Timer retry_;
    bus::Screenshots screenshots_;
    bus::Watch wake_watch_{fd(), wake_.fd()};
    bus::Watch retry_watch_{fd(), retry_.fd()};
    bus::Watch screenshots_watch_{fd(), screenshots_.fd()};
    std::optional<Attempt> attempt_;
    std::unique_ptr<bus::Link> link_;
};

Service::Service(Control& control, BusKind bus, Log log)
    : implementation_(std::make_unique<Implementation>(control, bus, std::move(log))) {}

Service::~Service() = default;

int Service::fd() const {
    return implementation_->fd();
}

void Service::dispatch() {
    implementation_->dispatch();
}

bool Service::has_tried() const {
    return implementation_->has_tried();
}

void Service::state_changed() {
    implementation_->state_changed();
}

void Service::transition_ended(const EndedTransition& transition) {
    implementation_->post([transition](bus::RootObject& root) {
        root.emitTransitionEnded(valid_utf8(transition.target), valid_utf8(transition.what));
    });
}

void Service::quality_changed(const std::string& output, int level) {
    implementation_->post([output = valid_utf8(output), level](bus::RootObject& root) {
        root.emitQualityChanged(output, level);
    });
}

void Service::key(const std::string& caller, const std::string& key, bool pressed) {
    implementation_->post([=](bus::RootObject& root) { root.send_key(caller, key, pressed); });
}

void Service::reloaded(const std::string& error) {
    implementation_->reconfigured();
    implementation_->post(
        [error = valid_utf8(error)](bus::RootObject& root) { root.emitReloaded(error); });
}

} // namespace scrim
