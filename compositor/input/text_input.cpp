#include "compositor/input/text_input.hpp"

#include "compositor/shell/hit_test.hpp"
#include "compositor/wlr/input.hpp"

#include <fmt/format.h>

namespace scrim {

TextInput::TextInput(wl_display* display, wlr_seat& seat, Desktop& desktop)
    : seat_(seat), desktop_(desktop), version_2_(serve_text_input_v2(display, *this)) {
    serve_text_input_v3(display, *this, listeners_);
    listeners_.on<wlr_input_method_v2>(wlr::offer_input_methods(display),
                                       [this](auto& method) { add_method(method); });
    listeners_.on(seat.keyboard_state.events.focus_change, [this] {
        if (active_ != nullptr) {
            set_active(nullptr);
        }
        for (const auto& field : fields_) {
            focus(*field);
        }
    });
    listeners_.on(desktop.events.arranged, [this] { place_popups(); });
}

wlr_input_method_keyboard_grab_v2* TextInput::grab() const {
    return method_ != nullptr ? method_->keyboard_grab : nullptr;
}

bool TextInput::grabs(wlr_input_device& device) const {
    const wlr_virtual_keyboard_v1* keyboard = wlr_input_device_get_virtual_keyboard(&device);
    return grab() != nullptr &&
           (keyboard == nullptr || wl_resource_get_client(keyboard->resource) !=
                                       wl_resource_get_client(method_->resource));
}

void TextInput::add(std::unique_ptr<TextField> field) {
    if (std::ranges::count(fields_, field->client(), &TextField::client) ==
        most_fields_per_client) {
        disconnect(field->client(),
                   fmt::format("a client may have at most {} text inputs", most_fields_per_client));
    }
    focus(*fields_.emplace_back(std::move(field)));
}

void TextInput::remove(const TextField& field) {
    if (active_ == &field) {
        active_ = nullptr; // It is told nothing more.
        set_active(nullptr);
    }
    std::erase_if(fields_, [&](const auto& held) { return held.get() == &field; });
}

void TextInput::deactivate(const TextField& field) {
    if (active_ == &field) {
        set_active(nullptr);
    }
}

void TextInput::changed(const TextField& field) {
    if (active_ == &field) {
        send_field_state();
    }
}

void TextInput::hide_panel(const TextField& field) {
    if (grab() == nullptr) {
        deactivate(field);
    }
}

void TextInput::add_method(wlr_input_method_v2& method) {
    if (method_ != nullptr) {
        wlr_input_method_v2_send_unavailable(&method);
        return;
    }
    method_ = &method;
    method_listeners_.on(method.events.commit, [this] {
        if (active_ != nullptr) {
            active_->apply(method_->current);
        }
        wlr::free_edit(*method_);
    });
    method_listeners_.on<wlr_input_method_keyboard_grab_v2>(
        method.events.grab_keyboard, [this](auto& made) {
            ++grab_number_;
            wlr_input_method_keyboard_grab_v2_set_keyboard(&made, wlr_seat_get_keyboard(&seat_));
        });
    method_listeners_.on<wlr_input_popup_surface_v2>(
        method.events.new_popup_surface, [this](auto& popup) {
            popups_[&popup].on(popup.events.destroy, [this, &popup] {
                desktop_.set_overlay(*popup.surface, std::nullopt);
                popups_.erase(&popup);
            });
            place_popups();
        });
    method_listeners_.on(method.events.destroy, [this] {
        method_ = nullptr;
        set_active(active_);
        method_listeners_.clear();
    });
    if (active_ != nullptr) {
        set_active(active_);
    }
}

void TextInput::focus(TextField& field) const {
    wlr_surface* surface = seat_.keyboard_state.focused_surface;
    const bool is_its_own =
        surface != nullptr && wl_resource_get_client(surface->resource) == field.client();
    field.focus(is_its_own ? surface : nullptr);
}

void TextInput::set_active(TextField* field) {
    if (TextField* before = std::exchange(active_, field); before != nullptr && before != field) {
        before->set_served(false);
    }
    if (field != nullptr) {
        field->set_served(method_ != nullptr);
    }
    if (method_ != nullptr) {
        field != nullptr ? wlr_input_method_v2_send_activate(method_)
                         : wlr_input_method_v2_send_deactivate(method_);
        send_field_state();
    }
}

void TextInput::send_field_state() {
    if (method_ == nullptr) {
        return;
    }
    if (active_ != nullptr) {
        const TextField::State state = active_->state();
        if (state.surrounding) {
            wlr_input_method_v2_send_surrounding_text(method_, state.surrounding->c_str(),
                                                      state.cursor, state.anchor);
        }
        wlr_input_method_v2_send_text_change_cause(method_, state.change_cause);
        wlr_input_method_v2_send_content_type(method_, state.hint, state.purpose);
    }
    wlr_input_method_v2_send_done(method_);
    place_popups();
}

/// Just under the text cursor.
void TextInput::place_popups() {
    for (const auto& [popup, listeners] : popups_) {
        wlr_surface* surface = seat_.keyboard_state.focused_surface;
        const std::optional<Affine> map =
            active_ != nullptr && surface != nullptr ? map_into(desktop_, *surface) : std::nullopt;
        std::optional<Point> position;
        // Arranging the windows, as `map_into` does, may have moved the focus.
        if (map && active_ != nullptr) {
            const wlr_box caret = active_->state().caret;
            position = map->inverse()(Point{1.0 * caret.x, 1.0 * caret.y + caret.height});
        }
        desktop_.set_overlay(*popup->surface, position);
    }
}

} // namespace scrim
