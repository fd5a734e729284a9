#include "compositor/input/text_input.hpp"
#include "compositor/loop/resources.hpp"

#include "text-input-unstable-v2-protocol.h"

#include <algorithm>
#include <string_view>
#include <unordered_map>

namespace scrim {
namespace {

/// Version 3 put "pin" after "password", and has the same hints.
std::uint32_t purpose_in_v3(std::uint32_t purpose) {
    constexpr std::uint32_t password = 8;
    constexpr std::uint32_t last = 12;
    return purpose <= password ? purpose : purpose <= last ? purpose + 1 : 0;
}

/// Qt 6.11 does not disable its text input when the focus moves to an item that takes no text. It
/// describes that item instead, which has an empty text and a cursor of no size.
bool is_no_field(const TextField::State& state) {
    return state.surrounding == "" && state.caret.width == 0 && state.caret.height == 0;
}

class FieldV2 final : public TextField {
public:
    FieldV2(wl_resource* resource, TextInput& relay) : resource_(resource), relay_(relay) {}

    wl_client* client() const override { return wl_resource_get_client(resource_); }
    State state() const override { return current_; }

    void focus(wlr_surface* surface) override {
        if (surface == focused_) {
            return;
        }
        if (wlr_surface* left = std::exchange(focused_, surface)) {
            zwp_text_input_v2_send_leave(resource_, next_serial(), left->resource);
        }
        current_ = pending = {};
        if (surface != nullptr) {
            zwp_text_input_v2_send_enter(resource_, next_serial(), surface->resource);
            start();
        }
    }

    void apply(const Edit& edit) override {
        const std::string commit = edit.commit.value_or("");
        const bool deletes = edit.deletes();
        // Qt keeps what was composed even after a commit, and would type it again on Enter.
        if (deletes || !commit.empty()) {
            compose("", 0);
        }
        if (deletes) {
            zwp_text_input_v2_send_delete_surrounding_text(resource_, edit.delete_before,
                                                           edit.delete_after);
        }
        // An empty commit would replace the selection, so it is sent only to carry a deletion.
        if (deletes || !commit.empty()) {
            zwp_text_input_v2_send_commit_string(resource_, commit.c_str());
            was_edited_ = true;
        }
        compose(edit.preedit.value_or("").c_str(), edit.preedit_cursor_begin);
    }

    void set_served(bool served) override {
        if (std::exchange(served_, served) != served) {
            zwp_text_input_v2_send_input_panel_state(resource_, served ? 1 : 0, 0, 0, 0, 0);
        }
    }

    void enable(wlr_surface* surface) {
        if (const auto [entry, is_new] = enabled_.try_emplace(surface); is_new) {
            entry->second.on(surface->events.destroy, [this, surface] { disable(surface); });
        }
        if (surface == focused_) {
            start();
        }
    }

    void disable(wlr_surface* surface) {
        if (surface == focused_) {
            relay_.deactivate(*this);
            current_ = pending = {};
        }
        enabled_.erase(surface);
    }

    void update(std::uint32_t reason) {
        constexpr std::uint32_t by_input_method = 0;
        constexpr std::uint32_t by_other = 1;
        current_ = pending;
        current_.change_cause = std::exchange(was_edited_, false) ? by_input_method : by_other;
        if (reason == ZWP_TEXT_INPUT_V2_UPDATE_STATE_ENTER && is_no_field(current_)) {
            is_composing_ = false;
            relay_.deactivate(*this);
        } else if (reason == ZWP_TEXT_INPUT_V2_UPDATE_STATE_ENTER ||
                   (reason == ZWP_TEXT_INPUT_V2_UPDATE_STATE_RESET && is_composing_)) {
            // Activating it anew makes the input method drop what it was composing.
            is_composing_ = false;
            start();
        } else {
            relay_.changed(*this);
        }
    }

    /// An on-screen keyboard shows itself whenever it is activated.
    void start() {
        if (enabled_.contains(focused_)) {
            relay_.activate(*this);
        }
    }
    void hide_panel() { relay_.hide_panel(*this); }
    void end() { relay_.remove(*this); }

    State pending;

private:
    std::uint32_t next_serial() const {
        return wl_display_next_serial(wl_client_get_display(client()));
    }

    void compose(const char* text, std::int32_t cursor) {
        const std::size_t length = std::string_view(text).size();
        if (!std::exchange(is_composing_, length > 0) && length == 0) {
            return;
        }
        // The event holds the text twice, and a message over 4096 bytes would end the client.
        constexpr std::size_t longest_kept = 2000;
        zwp_text_input_v2_send_preedit_styling(resource_, 0, length, 0);
        zwp_text_input_v2_send_preedit_cursor(resource_, cursor);
        zwp_text_input_v2_send_preedit_string(resource_, text, length <= longest_kept ? text : "");
    }

    wl_resource* resource_;
    TextInput& relay_;
    wlr_surface* focused_ = nullptr;
    std::unordered_map<wlr_surface*, Listeners> enabled_;
    State current_;
    bool is_composing_ = false;
    bool was_edited_ = false; ///< By the input method, since the last update.
    bool served_ = false;
};

FieldV2& field_behind(wl_resource* resource) {
    return object_behind<FieldV2>(resource);
}

constexpr struct zwp_text_input_v2_interface field_requests{
    .destroy = destroy_resource,
    .enable =
        [](wl_client*, wl_resource* field, wl_resource* surface) {
            field_behind(field).enable(wlr_surface_from_resource(surface));
        },
    .disable =
        [](wl_client*, wl_resource* field, wl_resource* surface) {
            field_behind(field).disable(wlr_surface_from_resource(surface));
        },
    .show_input_panel = [](wl_client*, wl_resource* field) { field_behind(field).start(); },
    .hide_input_panel = [](wl_client*, wl_resource* field) { field_behind(field).hide_panel(); },
    .set_surrounding_text =
        [](wl_client*, wl_resource* field, const char* text, int cursor, int anchor) {
            TextField::State& state = field_behind(field).pending;
            const int length = static_cast<int>(state.surrounding.emplace(text).size());
            state.cursor = std::clamp(cursor, 0, length);
            state.anchor = std::clamp(anchor, 0, length);
        },
    .set_content_type =
        [](wl_client*, wl_resource* field, std::uint32_t hint, std::uint32_t purpose) {
            constexpr std::uint32_t known_hints = 0x3ff;
            field_behind(field).pending.hint = hint & known_hints;
            field_behind(field).pending.purpose = purpose_in_v3(purpose);
        },
    .set_cursor_rectangle =
        [](wl_client*, wl_resource* field, int x, int y, int width, int height) {
            field_behind(field).pending.caret = {x, y, width, height};
        },
    // input-method v2 has no word for a language.
    .set_preferred_language = [](wl_client*, wl_resource*, const char*) {},
    .update_state = [](wl_client*, wl_resource* field, std::uint32_t,
                       std::uint32_t reason) { field_behind(field).update(reason); },
};

void get_text_input(wl_client* client, wl_resource* manager, std::uint32_t id,
                    wl_resource* /*seat*/) {
    if (wl_resource* resource = create_resource(client, zwp_text_input_v2_interface, 1, id)) {
        auto& relay = object_behind<TextInput>(manager);
        auto field = std::make_unique<FieldV2>(resource, relay);
        wl_resource_set_implementation(resource, &field_requests, field.get(),
                                       [](wl_resource* ended) { field_behind(ended).end(); });
        relay.add(std::move(field));
    }
}

constexpr struct zwp_text_input_manager_v2_interface field_manager_requests{destroy_resource,
                                                                            get_text_input};

void bind_field_manager(wl_client* client, void* relay, std::uint32_t version, std::uint32_t id) {
    if (wl_resource* manager =
            create_resource(client, zwp_text_input_manager_v2_interface, version, id)) {
        wl_resource_set_implementation(manager, &field_manager_requests, relay, nullptr);
    }
}

} // namespace

Owned<wl_global, wl_global_destroy> serve_text_input_v2(wl_display* display, TextInput& relay) {
    return Owned<wl_global, wl_global_destroy>(wl_global_create(
        display, &zwp_text_input_manager_v2_interface, 1, &relay, bind_field_manager));
}

} // namespace scrim
