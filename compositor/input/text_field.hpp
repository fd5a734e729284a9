#pragma once

#include "compositor/base/wlroots.hpp"
#include "compositor/loop/listener.hpp"
#include "filters/base/owned.hpp"

#include <optional>
#include <string>

namespace scrim {

class TextInput;

/// A client's text-input object, whichever version it speaks.
class TextField {
public:
    /// Numbered as in text-input v3.
    struct State {
        std::optional<std::string> surrounding;
        std::uint32_t cursor = 0;
        std::uint32_t anchor = 0;
        std::uint32_t change_cause = 0;
        std::uint32_t hint = 0;
        std::uint32_t purpose = 0;
        wlr_box caret{};
    };

    /// What an input method commits.
    struct Edit {
        std::uint32_t delete_before = 0;
        std::uint32_t delete_after = 0;
        std::optional<std::string> commit;
        std::optional<std::string> preedit;
        std::int32_t preedit_cursor_begin = 0;
        std::int32_t preedit_cursor_end = 0;

        bool deletes() const { return delete_before > 0 || delete_after > 0; }
    };

    virtual ~TextField() = default;

    virtual wl_client* client() const = 0;
    /// The surface of its client that has the keyboard, or null. It may be the same as before.
    virtual void focus(wlr_surface* surface) = 0;
    virtual State state() const = 0;
    virtual void apply(const Edit& edit) = 0;
    /// Whether an input method serves it now.
    virtual void set_served(bool /*served*/) {}
};

/// GTK, and most others, speak this one.
void serve_text_input_v3(wl_display* display, TextInput& relay, Listeners& listeners);
/// Qt speaks this one.
Owned<wl_global, wl_global_destroy> serve_text_input_v2(wl_display* display, TextInput& relay);

} // namespace scrim
