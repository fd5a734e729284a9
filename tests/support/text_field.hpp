#pragma once

#include "filters/base/geometry.hpp"
#include "tests/support/client.hpp"

#include <text-input-unstable-v3-client-protocol.h>

namespace scrim::test {

/// A text-input-v3 field of a client that has the keyboard. It is in use from the start.
struct TextField {
    explicit TextField(Client& client, Box caret = {})
        : proxy(zwp_text_input_manager_v3_get_text_input(
                    client.global<zwp_text_input_manager_v3>(zwp_text_input_manager_v3_interface),
                    client.seat()),
                zwp_text_input_v3_destroy) {
        static constexpr zwp_text_input_v3_listener listener{
            .enter = ignore_event,
            .leave = ignore_event,
            .preedit_string = ignore_event,
            .commit_string =
                [](void* self, zwp_text_input_v3*, const char* typed) {
                    static_cast<TextField*>(self)->text += typed;
                },
            .delete_surrounding_text = ignore_event,
            .done = ignore_event,
        };
        zwp_text_input_v3_add_listener(proxy.get(), &listener, this);
        client.roundtrip();
        zwp_text_input_v3_enable(proxy.get());
        zwp_text_input_v3_set_cursor_rectangle(proxy.get(), caret.x, caret.y, caret.width,
                                               caret.height);
        zwp_text_input_v3_commit(proxy.get());
        client.roundtrip();
    }
    TextField(const TextField&) = delete;
    TextField& operator=(const TextField&) = delete;

    Proxy<zwp_text_input_v3> proxy;
    std::string text;
};

} // namespace scrim::test
