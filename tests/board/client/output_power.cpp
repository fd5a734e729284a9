// Usage: output-power on|off
// Switches the first output, as wlopm would, which Debian 12 lacks.

#include "wlr-output-power-management-unstable-v1-client-protocol.h"

#include <cstdint>
#include <iostream>
#include <string_view>

namespace {

struct Globals {
    void* output = nullptr;
    void* manager = nullptr;
};

void take_global(void* data, wl_registry* registry, std::uint32_t name, const char* offered,
                 std::uint32_t) {
    const auto bind = [&](void*& object, const wl_interface& wanted) {
        if (object == nullptr && std::string_view(offered) == wanted.name) {
            object = wl_registry_bind(registry, name, &wanted, 1);
        }
    };
    bind(static_cast<Globals*>(data)->output, wl_output_interface);
    bind(static_cast<Globals*>(data)->manager, zwlr_output_power_manager_v1_interface);
}

} // namespace

int main(int argc, char** argv) {
    wl_display* display = argc == 2 ? wl_display_connect(nullptr) : nullptr;
    if (display == nullptr) {
        std::cerr << "usage: output-power on|off, under a running compositor\n";
        return 1;
    }
    Globals globals;
    const wl_registry_listener listener{.global = take_global, .global_remove = [](auto...) {}};
    wl_registry_add_listener(wl_display_get_registry(display), &listener, &globals);
    wl_display_roundtrip(display);
    if (globals.output == nullptr || globals.manager == nullptr) {
        std::cerr << "no output, or output power management is not offered\n";
        return 1;
    }
    zwlr_output_power_v1_set_mode(zwlr_output_power_manager_v1_get_output_power(
                                      static_cast<zwlr_output_power_manager_v1*>(globals.manager),
                                      static_cast<wl_output*>(globals.output)),
                                  std::string_view(argv[1]) == "on"
                                      ? ZWLR_OUTPUT_POWER_V1_MODE_ON
                                      : ZWLR_OUTPUT_POWER_V1_MODE_OFF);
    return wl_display_roundtrip(display) < 0 ? 1 : 0;
}
