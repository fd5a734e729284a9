#include "compositor/input/text_input.hpp"

#include "compositor/shell/hit_test.hpp"
#include "compositor/shell/popups.hpp"
#include "compositor/wlr/input.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

TextField::Edit edit_of(const wlr_input_method_v2_state& state) {
    const auto copy = [](const char* text) {
        return text != nullptr ? std::optional<std::string>(text) : std::nullopt;
    };
    return {state.deletion.before_length, state.deletion.after_length, copy(state.commit_text),
            copy(state.preedit.text),     state.preedit.cursor_begin,  state.preedit.cursor_end};
}

} // namespace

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
    listeners_.on(desktop.events.arranged, [this] {
        relay();
        place_popups();
    });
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
        method_lacks_state_ = true;
        relay();
        place_popups_soon();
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
    Client::of(wl_resource_get_client(method.resource))->is_keyboard = true;
    method_listeners_.on(method.events.commit, [this] {
        if (active_ != nullptr && waiting_edits_.size() < most_waiting_edits) {
            waiting_edits_.push_back(edit_of(method_->current));
        }
        wlr::free_edit(*method_);
        relay();
    });
    method_listeners_.on<wlr_input_method_keyboard_grab_v2>(
        method.events.grab_keyboard, [this](auto& made) {
            ++grab_number_;
            wlr_input_method_keyboard_grab_v2_set_keyboard(&made, wlr_seat_get_keyboard(&seat_));
        });
    method_listeners_.on<wlr_input_popup_surface_v2>(method.events.new_popup_surface,
                                                     [this](auto& popup) { add_popup(popup); });
    method_listeners_.on(method.events.destroy, [this] {
        method_ = nullptr;
        set_active(active_);
        method_listeners_.clear();
    });
    if (active_ != nullptr) {
        set_active(active_);
    }
}

void TextInput::add_popup(wlr_input_popup_surface_v2& popup) {
    Listeners& listeners = popups_[&popup].listeners;
    listeners.on(popup.surface->events.commit, [this] { place_popups_soon(); });
    listeners.on(popup.events.destroy, [this, &popup] {
        desktop_.set_overlay(*popup.surface, std::nullopt);
        popups_.erase(&popup);
    });
    place_popups_soon();
}

void TextInput::focus(TextField& field) const {
    wlr_surface* surface = seat_.keyboard_state.focused_surface;
    const bool is_its_own =
        surface != nullptr && wl_resource_get_client(surface->resource) == field.client();
    field.focus(is_its_own ? surface : nullptr);
}

void TextInput::set_active(TextField* field) {
    if (TextField* before = std::exchange(active_, field); before != field || field == nullptr) {
        waiting_edits_.clear();
        if (before != nullptr) {
            before->set_served(false);
        }
    }
    if (field != nullptr) {
        field->set_served(method_ != nullptr);
    }
    desktop_.typing().set_field_in_use(field != nullptr);
    method_lacks_activation_ = method_lacks_state_ = true;
    relay();
    place_popups_soon();
}

void TextInput::relay() {
    while (!waiting_edits_.empty() && Client::of(active_->client())->keeps_up()) {
        active_->apply(waiting_edits_.front());
        waiting_edits_.pop_front();
    }
    if (method_ != nullptr && method_lacks_state_ &&
        Client::of(wl_resource_get_client(method_->resource))->keeps_up()) {
        send_field_state();
    }
}

void TextInput::send_field_state() {
    method_lacks_state_ = false;
    if (std::exchange(method_lacks_activation_, false)) {
        active_ != nullptr ? wlr_input_method_v2_send_activate(method_)
                           : wlr_input_method_v2_send_deactivate(method_);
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
}

void TextInput::place_popups_soon() {
    if (!popups_.empty()) {
        desktop_.rearrange();
    }
}

void TextInput::place_popups() {
    if (popups_.empty()) {
        return;
    }
    // First, since it may move the focus.
    desktop_.arrange_now();
    wlr_surface* surface = active_ != nullptr ? seat_.keyboard_state.focused_surface : nullptr;
    const std::optional<Affine> map =
        surface != nullptr ? map_into(desktop_, *surface) : std::nullopt;
    const Window* window = map && active_ != nullptr ? window_of(*surface) : nullptr;
    for (auto& [popup, known] : popups_) {
        if (window == nullptr || popup->surface->data == nullptr) {
            desktop_.set_overlay(*popup->surface, std::nullopt);
            continue;
        }
        const auto held = [](int value) {
            return 1.0 * std::clamp(value, -largest_coordinate, largest_coordinate);
        };
        const wlr_box given = active_->state().caret;
        const Rect caret = map->inverse()(
            Rect{held(given.x), held(given.y), held(given.width), held(given.height)});
        const Box output = window->output->box();
        const Point position =
            beside_caret(caret, {popup->surface->current.width, popup->surface->current.height},
                         room_for_popups(desktop_, *window).moved(output.x, output.y));
        desktop_.set_overlay(*popup->surface, position, true);
        const Box told = rounded(Affine::shift(-position.x, -position.y)(caret));
        if (known.told_caret != told && record_of(*popup->surface).client->keeps_up()) {
            known.told_caret = told;
            wlr_box box{told.x, told.y, told.width, told.height};
            wlr_input_popup_surface_v2_send_text_input_rectangle(popup, &box);
        }
    }
}

} // namespace scrim
