#pragma once

#include "tests/support/client.hpp"

#include <input-method-unstable-v2-client-protocol.h>

namespace scrim::test {

/// An on-screen keyboard.
struct InputMethod {
    using Uint = std::uint32_t;

    explicit InputMethod(const std::filesystem::path& socket)
        : client(socket),
          proxy(
              zwp_input_method_manager_v2_get_input_method(
                  client.global<zwp_input_method_manager_v2>(zwp_input_method_manager_v2_interface),
                  client.seat()),
              zwp_input_method_v2_destroy) {
        static constexpr zwp_input_method_v2_listener listener{
            .activate = [](void* data, zwp_input_method_v2*) { of(data).active = true; },
            .deactivate = [](void* data, zwp_input_method_v2*) { of(data).active = false; },
            .surrounding_text = [](void* data, zwp_input_method_v2*, const char* text, Uint,
                                   Uint) { of(data).surrounding = text; },
            .text_change_cause = ignore_event,
            .content_type = [](void* data, zwp_input_method_v2*, Uint,
                               Uint given) { of(data).purpose = given; },
            .done = [](void* data, zwp_input_method_v2*) { ++of(data).serial; },
            .unavailable = [](void* data, zwp_input_method_v2*) { of(data).unavailable = true; },
        };
        zwp_input_method_v2_add_listener(proxy.get(), &listener, this);
        client.roundtrip();
    }

    static InputMethod& of(void* data) { return *static_cast<InputMethod*>(data); }

    Client client;
    Proxy<zwp_input_method_v2> proxy;
    bool active = false;
    bool unavailable = false;
    std::string surrounding;
    Uint purpose = 0;
    Uint serial = 0;
};

} // namespace scrim::test
