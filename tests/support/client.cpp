#include "tests/support/client.hpp"

#include "tests/support/sandbox.hpp"
#include "tests/support/wait.hpp"

#include <xdg-shell-client-protocol.h>

#include <fcntl.h>
#include <poll.h>

namespace scrim::test {
namespace {

#ifdef XDG_TOPLEVEL_STATE_SUSPENDED_SINCE_VERSION
constexpr std::uint32_t newest_shell = XDG_TOPLEVEL_STATE_SUSPENDED_SINCE_VERSION;
#else
constexpr std::uint32_t newest_shell = 2;
#endif

wl_display* connect_display(const std::filesystem::path& socket, User user) {
    // By descriptor, so that nothing in the environment can choose another compositor.
    const auto connection = connect_to(socket, user);
    wl_display* display =
        connection ? wl_display_connect_to_fd(fcntl(connection->get(), F_DUPFD_CLOEXEC, 0))
                   : nullptr;
    if (display == nullptr) {
        throw std::runtime_error("no compositor listens on " + socket.string());
    }
    return display;
}

[[noreturn]] void throw_connection_error(wl_display* display) {
    const wl_interface* interface = nullptr;
    const std::uint32_t code = wl_display_get_protocol_error(display, &interface, nullptr);
    if (wl_display_get_error(display) != EPROTO) {
        throw std::runtime_error("the compositor closed the connection");
    }
    throw std::runtime_error("protocol error " + std::to_string(code) + " on " +
                             (interface ? interface->name : "a destroyed object"));
}

OutputInfo& info(void* data) {
    return *static_cast<OutputInfo*>(data);
}

constexpr wl_output_listener output_listener{
    .geometry = [](void* data, wl_output*, int, int, int, int, int, const char*, const char*,
                   int transform) { info(data).transform = transform; },
    .mode =
        [](void* data, wl_output*, std::uint32_t flags, int width, int height, int) {
            if ((flags & WL_OUTPUT_MODE_CURRENT) != 0) {
                info(data).width = width;
                info(data).height = height;
            }
        },
    .done = ignore_event,
    .scale = [](void* data, wl_output*, int scale) { info(data).scale = scale; },
    .name = [](void* data, wl_output*, const char* name) { info(data).name = name; },
    .description = ignore_event,
};

constexpr xdg_wm_base_listener shell_listener{
    .ping = [](void*, xdg_wm_base* shell,
               std::uint32_t serial) { xdg_wm_base_pong(shell, serial); },
};

constexpr wl_seat_listener seat_listener{
    .capabilities = [](void* data, wl_seat*,
                       std::uint32_t bits) { *static_cast<std::uint32_t*>(data) = bits; },
    .name = ignore_event,
};

} // namespace

Client::Client(const std::filesystem::path& socket, User user)
    : display_(connect_display(socket, user), wl_display_disconnect),
      registry_(wl_display_get_registry(display()), wl_registry_destroy) {
    static constexpr wl_registry_listener listener{
        .global =
            [](void* data, wl_registry*, std::uint32_t name, const char* interface,
               std::uint32_t version) {
                static_cast<Client*>(data)->add_offer(name, {interface, version});
            },
        .global_remove =
            [](void* data, wl_registry*, std::uint32_t name) {
                static_cast<Client*>(data)->offers_.erase(name);
            },
    };
    wl_registry_add_listener(registry_.get(), &listener, this);
    roundtrip();
    roundtrip(); // For the first events of what was bound.
}

void Client::add_offer(std::uint32_t name, const Offer& offer) {
    offers_[name] = offer;
    if (offer.interface == wl_output_interface.name) {
        OutputInfo& added = outputs_[name];
        added.output = reinterpret_cast<wl_output*>(bind(name, wl_output_interface, 4));
        wl_output_add_listener(added.output, &output_listener, &added);
    } else if (offer.interface == xdg_wm_base_interface.name) {
        xdg_wm_base_add_listener(global<xdg_wm_base>(xdg_wm_base_interface, newest_shell),
                                 &shell_listener, nullptr);
    } else if (offer.interface == wl_seat_interface.name && !globals_.contains(offer.interface)) {
        wl_seat_add_listener(seat(), &seat_listener, &seat_capabilities_);
    }
}

wl_proxy* Client::bind(std::uint32_t name, const wl_interface& interface, std::uint32_t version) {
    void* proxy = wl_registry_bind(registry_.get(), name, &interface,
                                   std::min(version, offers_.at(name).version));
    return proxies_.emplace_back(static_cast<wl_proxy*>(proxy), wl_proxy_destroy).get();
}

wl_proxy* Client::bound(const wl_interface& interface, std::uint32_t version) {
    if (const auto found = globals_.find(interface.name); found != globals_.end()) {
        return found->second;
    }
    for (const auto& [name, offer] : offers_) {
        if (offer.interface == interface.name) {
            return globals_[offer.interface] = bind(name, interface, version);
        }
    }
    throw std::runtime_error(std::string("the compositor does not offer ") + interface.name);
}

void Client::release_seat() {
    wl_proxy* bound_seat = globals_.extract(wl_seat_interface.name).mapped();
    wl_proxy_marshal(bound_seat, WL_SEAT_RELEASE);
    std::erase_if(proxies_, [&](const auto& proxy) { return proxy.get() == bound_seat; });
}

bool Client::offers(const std::string& interface) const {
    return std::any_of(offers_.begin(), offers_.end(),
                       [&](const auto& entry) { return entry.second.interface == interface; });
}

const OutputInfo& Client::output(const std::string& name) const {
    for (const auto& [id, output] : outputs_) {
        if (output.name == name && offers_.contains(id)) {
            return output;
        }
    }
    throw std::runtime_error("the client sees no output " + name);
}

void Client::dispatch_briefly() {
    if (wl_display_prepare_read(display()) == 0) {
        wl_display_flush(display());
        pollfd readable{.fd = wl_display_get_fd(display()), .events = POLLIN};
        if (poll(&readable, 1, 10) > 0) {
            wl_display_read_events(display());
        } else {
            wl_display_cancel_read(display());
        }
    }
    if (wl_display_dispatch_pending(display()) < 0) {
        throw_connection_error(display());
    }
}

void Client::wait(const std::string& what, const std::function<bool()>& ready) {
    const auto deadline = std::chrono::steady_clock::now() + patience;
    wl_display_flush(display());
    while (!ready()) {
        if (std::chrono::steady_clock::now() > deadline) {
            throw std::runtime_error("gave up waiting for " + what);
        }
        dispatch_briefly();
    }
}

void Client::roundtrip() {
    static constexpr wl_callback_listener listener{
        .done = [](void* data, wl_callback*, std::uint32_t) { *static_cast<bool*>(data) = true; },
    };
    bool done = false;
    const Proxy<wl_callback> callback(wl_display_sync(display()), wl_callback_destroy);
    wl_callback_add_listener(callback.get(), &listener, &done);
    wait("the compositor's answer", [&] { return done; });
}

std::optional<std::string> Client::cause_of_end() {
    try {
        roundtrip();
        return std::nullopt;
    } catch (const std::runtime_error& error) {
        if (wl_display_get_error(display()) == 0) {
            throw;
        }
        return error.what();
    }
}

} // namespace scrim::test
