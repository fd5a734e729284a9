#include "compositor/loop/listener.hpp"

#include "compositor/base/log.hpp"

#include <exception>

namespace scrim {

void contained(const std::function<void()>& work) noexcept {
    try {
        work();
    } catch (const std::exception& error) {
        log_line(error.what());
    }
}

Listeners::Connection::Connection(std::function<void(void*)> call)
    : wl_listener{}, handler(std::move(call)) {
    wl_list_init(&link);
    notify = [](wl_listener* listener, void* event) {
        // A copy, since the handler may destroy its own connection.
        const auto running = static_cast<Connection*>(listener)->handler;
        contained([&] { running(event); });
    };
}

wl_listener* Listeners::add(std::function<void(void*)> handler) {
    return &connections_.emplace_back(std::move(handler));
}

void Listeners::on(wl_signal& signal, std::function<void()> handler) {
    wl_signal_add(&signal, add([call = std::move(handler)](void*) { call(); }));
}

void Listeners::on_new_client(wl_display* display, std::function<void(wl_client*)> handler) {
    wl_display_add_client_created_listener(display, add([call = std::move(handler)](void* client) {
                                               call(static_cast<wl_client*>(client));
                                           }));
}

void Listeners::on_new_resource(wl_client* client, std::function<void(wl_resource*)> handler) {
    const auto call = [run = std::move(handler)](void* made) {
        run(static_cast<wl_resource*>(made));
    };
    wl_client_add_resource_created_listener(client, add(call));
}

void Listeners::on_end(wl_client* client, std::function<void()> handler) {
    wl_client_add_destroy_listener(client, add([call = std::move(handler)](void*) { call(); }));
}

} // namespace scrim
