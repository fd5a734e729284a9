#include "compositor/protocols/idle_notify.hpp"

#include "compositor/loop/resources.hpp"

#include "ext-idle-notify-v1-protocol.h"

#include <fmt/format.h>

#include <algorithm>

namespace scrim {
namespace {

template <bool heeds_inhibitors>
void get_notification(wl_client* /*client*/, wl_resource* notifier, std::uint32_t id,
                      std::uint32_t timeout, wl_resource* /*seat*/) {
    contained([&] {
        object_behind<IdleNotifier>(notifier).add(notifier, id, std::chrono::milliseconds(timeout),
                                                  heeds_inhibitors);
    });
}

constexpr struct ext_idle_notifier_v1_interface notifier_requests{
    destroy_resource, get_notification<true>, get_notification<false>};
constexpr struct ext_idle_notification_v1_interface notification_requests{destroy_resource};

void bind_notifier(wl_client* client, void* self, std::uint32_t version, std::uint32_t id) {
    if (wl_resource* notifier =
            create_resource(client, ext_idle_notifier_v1_interface, version, id)) {
        wl_resource_set_implementation(notifier, &notifier_requests, self, nullptr);
    }
}

} // namespace

IdleNotifier::IdleNotifier(wl_display* display, Desktop& desktop, const IdleInhibitors& inhibitors,
                           wl_signal& input)
    : loop_(wl_display_get_event_loop(display)),
      global_(wl_global_create(display, &ext_idle_notifier_v1_interface, 2, this, bind_notifier)) {
    listeners_.on(input, [this] { note_input(); });
    listeners_.on(desktop.events.arranged, [this, &desktop, &inhibitors] {
        const bool inhibited =
            std::any_of(desktop.outputs().begin(), desktop.outputs().end(),
                        [&](const auto& output) { return inhibitors.keep_lit(*output); });
        if (std::exchange(inhibited_, inhibited) == inhibited) {
            return;
        }
        for (auto& [resource, notification] : notifications_) {
            if (notification.heeds_inhibitors) {
                restart(resource, notification, std::chrono::steady_clock::now());
            }
        }
    });
}

void IdleNotifier::note_input() {
    const Instant now = std::chrono::steady_clock::now();
    for (auto& [resource, notification] : notifications_) {
        restart(resource, notification, now);
    }
}

void IdleNotifier::add(wl_resource* notifier, std::uint32_t id, std::chrono::milliseconds timeout,
                       bool heeds_inhibitors) {
    wl_client* client = wl_resource_get_client(notifier);
    if (std::ranges::count_if(notifications_, [&](const auto& entry) {
            return wl_resource_get_client(entry.first) == client;
        }) >= most_per_client) {
        disconnect(client,
                   fmt::format("a client may have at most {} idle notifications", most_per_client));
        return;
    }
    wl_resource* resource = create_resource(client, ext_idle_notification_v1_interface,
                                            wl_resource_get_version(notifier), id);
    if (resource == nullptr) {
        return;
    }
    wl_resource_set_implementation(resource, &notification_requests, this, [](wl_resource* ended) {
        object_behind<IdleNotifier>(ended).notifications_.erase(ended);
    });
    Notification& added = notifications_[resource];
    added.timeout = timeout;
    added.heeds_inhibitors = heeds_inhibitors;
    added.timer.emplace(loop_, [this, resource, &added] { check(resource, added); });
    restart(resource, added, std::chrono::steady_clock::now());
}

void IdleNotifier::restart(wl_resource* resource, Notification& notification, Instant now) {
    notification.quiet_since = now;
    if (std::exchange(notification.is_idle, false)) {
        ext_idle_notification_v1_send_resumed(resource);
    }
    // A running timer is left to fire early, so that a moving mouse costs no system calls.
    if (!(inhibited_ && notification.heeds_inhibitors)) {
        notification.timer->start({});
    }
}

void IdleNotifier::check(wl_resource* resource, Notification& notification) const {
    using std::chrono::milliseconds;
    if (inhibited_ && notification.heeds_inhibitors) {
        return;
    }
    const auto left = std::chrono::ceil<milliseconds>(
        notification.quiet_since + notification.timeout - std::chrono::steady_clock::now());
    if (left > milliseconds(0)) {
        // The protocol's timeouts go beyond those of a timer.
        notification.timer->restart(std::min<milliseconds>(left, std::chrono::hours(24)));
    } else {
        notification.is_idle = true;
        ext_idle_notification_v1_send_idled(resource);
    }
}

} // namespace scrim
