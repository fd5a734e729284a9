#include "demo/client/wayland.hpp"

#include <stdexcept>
#include <string_view>

namespace scrim::demo {
namespace {

constexpr xdg_wm_base_listener shell_listener{
    .ping = [](void*, xdg_wm_base* shell, uint32_t serial) { xdg_wm_base_pong(shell, serial); },
};

void on_global(void* data, wl_registry* registry, uint32_t name, const char* offered,
               uint32_t offered_version) {
    const auto bind = [&]<typename Global>(Owned<Global>& global, const wl_interface& interface,
                                           uint32_t version) {
        if (!global && std::string_view(offered) == interface.name && offered_version >= version) {
            global.reset(
                static_cast<Global*>(wl_registry_bind(registry, name, &interface, version)));
        }
    };
    auto& display = *static_cast<Display*>(data);
    bind(display.compositor, wl_compositor_interface, 4);
    bind(display.shm, wl_shm_interface, 1);
    bind(display.shell, xdg_wm_base_interface, 1);
    bind(display.seat, wl_seat_interface, 3);
}

constexpr wl_registry_listener registry_listener{.global = on_global,
                                                 .global_remove = ignore_event};

} // namespace

Display::Display() : connection(wl_display_connect(nullptr)) {
    if (!connection) {
        throw std::runtime_error("cannot reach a Wayland compositor; scripts/demo starts one");
    }
    registry.reset(wl_display_get_registry(connection.get()));
    wl_registry_add_listener(registry.get(), &registry_listener, this);
    wl_display_roundtrip(connection.get());
    if (!compositor || !shm || !shell) {
        throw std::runtime_error("the compositor lacks wl_compositor 4, wl_shm or xdg_wm_base");
    }
    xdg_wm_base_add_listener(shell.get(), &shell_listener, nullptr);
}

} // namespace scrim::demo
