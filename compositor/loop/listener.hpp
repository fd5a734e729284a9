#pragma once

#include <wayland-server-core.h>

#include <functional>
#include <list>

namespace scrim {

/// Runs `work`, and logs what it throws: an exception must not pass through C.
void contained(const std::function<void()>& work) noexcept;

/// Connections to signals, which end when it dies. A handler may destroy it, as its last act.
class Listeners {
public:
    Listeners() = default;
    Listeners(const Listeners&) = delete;
    Listeners& operator=(const Listeners&) = delete;

    /// `handler` takes a reference to the signal's `Event`.
    template <typename Event, typename Handler>
    void on(wl_signal& signal, const Handler& handler) {
        wl_signal_add(&signal,
                      add([handler](void* event) { handler(*static_cast<Event*>(event)); }));
    }
    /// For a handler that has no use for the event.
    void on(wl_signal& signal, std::function<void()> handler);
    void on_new_client(wl_display* display, std::function<void(wl_client*)> handler);
    void on_new_resource(wl_client* client, std::function<void(wl_resource*)> handler);
    /// It comes before the client's resources are destroyed.
    void on_end(wl_client* client, std::function<void()> handler);
    void clear() { connections_.clear(); }

private:
    struct Connection : wl_listener {
        explicit Connection(std::function<void(void*)> call);
        Connection(const Connection&) = delete;
        ~Connection() { wl_list_remove(&link); }
        std::function<void(void*)> handler;
    };

    wl_listener* add(std::function<void(void*)> handler);

    std::list<Connection> connections_;
};

} // namespace scrim
