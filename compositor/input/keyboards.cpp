#include "compositor/input/keyboards.hpp"

#include <linux/input-event-codes.h>

namespace scrim {
namespace {

const wl_client* client_of(const wlr_surface* surface) {
    return surface != nullptr ? wl_resource_get_client(surface->resource) : nullptr;
}

std::vector<KeyWindow> key_windows(const Desktop& desktop, const Window* focused) {
    std::vector<KeyWindow> windows;
    for (const auto& window : desktop.windows()) {
        if (window->is_mapped()) {
            windows.push_back({window->id(), desktop.policy().identity(window->id()), window->shown,
                               window.get() == focused});
        }
    }
    return windows;
}

} // namespace

Keyboards::Keyboards(wlr_seat& seat, RequestHooks& requests, Desktop& desktop, const Menus& menus,
                     Clipboard& clipboard, wlr_session* session)
    : seat_(seat), desktop_(desktop), menus_(menus), clipboard_(clipboard), session_(session),
      text_input_(seat.display, seat, desktop), loans_(seat, requests),
      held_([this](const HeldKey& key, bool pressed) { send(key, pressed); }),
      settings_(desktop.settings().keyboard) {
    wl_signal_init(&events.grabbed_key);
    wl_signal_init(&events.used);
    listeners_.on(desktop.events.arranged, [this] { follow_focus(); });
    listeners_.on(desktop.events.reconfigured, [this] { reconfigure(); });
    // Focus does not move during a drag.
    listeners_.on(seat.events.keyboard_grab_end, [this] { desktop_.rearrange(); });
    listeners_.on(seat.events.start_drag, [this] { release_focused_keys(); });
    for (const auto& [interface, name] :
         {std::pair{"wl_seat", "get_keyboard"}, {"zwp_input_method_v2", "grab_keyboard"}}) {
        requests.on(interface, name, [this](const ClientRequest&) { stand_in_for_keyboard(); });
    }
}

Keyboards::~Keyboards() {
    wlr_seat_set_keyboard(&seat_, nullptr);
}

void Keyboards::stand_in_for_keyboard() {
    if (wlr_seat_get_keyboard(&seat_) != nullptr) {
        return;
    }
    if (!stand_in_) {
        stand_in_.reset(wlr_keyboard_group_create());
        configure(wlr::device_of(*stand_in_));
    }
    wlr::use_keyboard(seat_, wlr::device_of(*stand_in_));
}

void Keyboards::add(wlr_input_device& device) {
    wlr_keyboard& keyboard = wlr::keyboard_of(device);
    configure(device);
    if (const auto* on_screen = wlr_input_device_get_virtual_keyboard(&device)) {
        Client::of(wl_resource_get_client(on_screen->resource))->is_keyboard = true;
    }
    Listeners& listeners = devices_[&device];
    listeners.on<wlr::KeyEvent>(keyboard.events.key,
                                [this, &device](const auto& event) { key(device, event); });
    listeners.on(keyboard.events.modifiers, [this, &device] { send_modifiers(device); });
    listeners.on(device.events.destroy, [this, &device] { remove(device); });
    if (wlr_seat_get_keyboard(&seat_) == nullptr && keyboard.keymap != nullptr) {
        wlr::use_keyboard(seat_, device);
    }
}

void Keyboards::remove(wlr_input_device& device) {
    devices_.erase(&device);
    held_.release_early([&](const HeldKey& key) { return key.keyboard == &device; });
    if (wlr_keyboard_modifiers left = wlr::keyboard_of(device).modifiers;
        left.depressed != 0 || left.latched != 0) {
        left.depressed = left.latched = 0;
        wlr_seat_keyboard_send_modifiers(&seat_, &left);
        loans_.send(left);
    }
}

void Keyboards::forget(const std::string& caller) {
    grabs_.release(caller);
    held_.forget([&](const HeldKey& key) {
        return key.place.kind == KeyPlace::Kind::Caller && key.place.caller == caller;
    });
}

void Keyboards::reconfigure() {
    if (std::exchange(settings_, desktop_.settings().keyboard) != desktop_.settings().keyboard) {
        keymap_.reset();
        for (const auto& [device, listeners] : devices_) {
            configure(*device);
        }
        if (stand_in_) {
            configure(wlr::device_of(*stand_in_));
        }
    }
}

void Keyboards::configure(wlr_input_device& device) {
    wlr_keyboard& keyboard = wlr::keyboard_of(device);
    if (wlr_input_device_get_virtual_keyboard(&device) == nullptr) {
        if (!keymap_) {
            contained([this] { keymap_ = keymap_for(settings_); });
            keymap_ = keymap_ ? std::move(keymap_) : empty_keymap();
        }
        wlr_keyboard_set_keymap(&keyboard, keymap_.get());
    }
    wlr_keyboard_set_repeat_info(&keyboard, settings_.repeat_rate, settings_.repeat_delay);
}

void Keyboards::follow_focus(bool for_a_key) {
    wlr_surface* wanted = menus_.topmost();
    if (const Window* focused = desktop_.focused(); wanted == nullptr && focused != nullptr) {
        wanted = &focused->surface();
    }
    wlr_surface* before = seat_.keyboard_state.focused_surface;
    if (before == wanted || seat_.drag != nullptr) {
        return;
    }
    release_focused_keys();
    end_loan_to(client_of(before));
    end_loan_to(client_of(wanted));
    Window* left = before != nullptr ? window_of(*before) : nullptr;
    if (left != nullptr && (wanted == nullptr || left != window_of(*wanted))) {
        left->dismiss_popups();
    }
    // Another client could otherwise fill its socket by coming and going.
    if (wanted == nullptr || wanted->data == nullptr ||
        (!for_a_key && client_of(wanted) != client_of(before) &&
         !record_of(*wanted).client->keeps_up())) {
        wlr_seat_keyboard_clear_focus(&seat_);
        return;
    }
    if (client_of(wanted) != client_of(before)) {
        clipboard_.prepare_for(*wanted);
    }
    // It hears of no key that is down, since that was pressed for someone else.
    wlr_keyboard* keyboard = wlr_seat_get_keyboard(&seat_);
    wlr_seat_keyboard_enter(&seat_, wanted, nullptr, 0,
                            keyboard != nullptr ? &keyboard->modifiers : nullptr);
}

void Keyboards::key(wlr_input_device& device, const wlr::KeyEvent& event) {
    time_ = event.time_msec;
    wl_signal_emit(&events.used, nullptr);
    xkb_state* state = wlr::keyboard_of(device).xkb_state;
    held_.release(&device, event.keycode);
    if (event.state != WL_KEYBOARD_KEY_STATE_PRESSED || state == nullptr) {
        return;
    }
    const KeyStroke stroke = stroke_of(*state, event.keycode);
    if (!switches_terminal(device, stroke)) {
        desktop_.arrange_now();
        follow_focus(true);
        const KeyPlace place = place_for(device, stroke);
        make_way_for(place);
        if (place.kind == KeyPlace::Kind::Focus || place.kind == KeyPlace::Kind::InputMethod) {
            note_typed(stroke);
        }
        held_.press({&device, event.keycode, place});
    }
}

bool Keyboards::switches_terminal(wlr_input_device& device, const KeyStroke& stroke) {
    return session_ != nullptr && wlr_input_device_get_virtual_keyboard(&device) == nullptr &&
           stroke.keysym >= XKB_KEY_XF86Switch_VT_1 && stroke.keysym <= XKB_KEY_XF86Switch_VT_12 &&
           wlr_session_change_vt(session_, stroke.keysym - XKB_KEY_XF86Switch_VT_1 + 1);
}

KeyPlace Keyboards::place_for(wlr_input_device& device, const KeyStroke& stroke) const {
    if (const std::optional<KeyPlace> place = grabs_.place_for(stroke)) {
        return *place;
    }
    // A menu or a drag can keep the seat from the window that is to have the focus.
    wlr_surface* entered = seat_.keyboard_state.focused_surface;
    const Window* focused = entered != nullptr ? window_of(*entered) : nullptr;
    if (const std::vector<KeyRule>& rules = desktop_.settings().keys; !rules.empty()) {
        if (const auto place = ruled_place_for(stroke, rules, key_windows(desktop_, focused))) {
            return *place;
        }
    }
    if (text_input_.grabs(device)) {
        return {KeyPlace::Kind::InputMethod, text_input_.grab_number()};
    }
    return {focused != nullptr && seat_.drag == nullptr ? KeyPlace::Kind::Focus
                                                        : KeyPlace::Kind::Nowhere};
}

void Keyboards::make_way_for(const KeyPlace& place) {
    const wl_client* focused = client_of(seat_.keyboard_state.focused_surface);
    if (place.kind == KeyPlace::Kind::Focus) {
        desktop_.note_key();
        end_loan_to(focused);
    } else if (place.kind == KeyPlace::Kind::Window) {
        const wl_client* client = desktop_.window(place.id)->client();
        if (client == focused) {
            release_focused_keys();
        }
        if (loans_.borrower_of(client) != place.id) {
            end_loan_to(client);
        }
    }
}

void Keyboards::note_typed(const KeyStroke& stroke) {
    const std::uint32_t character = xkb_keysym_to_utf32(stroke.keysym);
    if (character == '\r' || stroke.code == KEY_OK || stroke.code == KEY_SELECT) {
        desktop_.typing().end_run();
    } else if (character > ' ') {
        desktop_.typing().note_character(std::chrono::steady_clock::now());
    }
}

void Keyboards::release_focused_keys() {
    held_.release_early([](const HeldKey& key) { return key.place.kind == KeyPlace::Kind::Focus; });
}

void Keyboards::end_loan_to(const wl_client* client) {
    if (const std::optional<WindowId> window = loans_.borrower_of(client)) {
        const KeyPlace place{KeyPlace::Kind::Window, *window};
        held_.release_early([&](const HeldKey& key) { return key.place == place; });
        loans_.end(client);
    }
}

void Keyboards::send(const HeldKey& key, bool pressed) {
    auto& device = *static_cast<wlr_input_device*>(key.keyboard);
    wlr_keyboard& keyboard = wlr::keyboard_of(device);
    const bool is_plugged_in = devices_.contains(&device);
    if (key.place.kind == KeyPlace::Kind::Caller) {
        GrabbedKey event{key.place.caller, key.place.key, pressed};
        wl_signal_emit(&events.grabbed_key, &event);
        return;
    }
    if (key.place.kind == KeyPlace::Kind::InputMethod) {
        if (auto* grab = text_input_.grab();
            grab != nullptr && key.place.id == text_input_.grab_number()) {
            if (is_plugged_in) {
                wlr_input_method_keyboard_grab_v2_set_keyboard(grab, &keyboard);
            }
            wlr_input_method_keyboard_grab_v2_send_key(grab, time_, key.code,
                                                       wlr::key_state(pressed));
        }
        return;
    }
    if (is_plugged_in) {
        wlr::use_keyboard(seat_, device);
    }
    if (key.place.kind == KeyPlace::Kind::Window) {
        if (pressed) {
            loans_.lend(*desktop_.window(key.place.id), keyboard.modifiers);
        }
        loans_.send(key.place.id, {time_, key.code, pressed});
        return;
    }
    if (std::exchange(focus_lacks_modifiers_, false)) {
        wlr_seat_keyboard_send_modifiers(&seat_, &keyboard.modifiers);
    }
    wlr_seat_keyboard_send_key(&seat_, time_, key.code, wlr::key_state(pressed));
}

void Keyboards::send_modifiers(wlr_input_device& device) {
    wlr_keyboard& keyboard = wlr::keyboard_of(device);
    focus_lacks_modifiers_ = text_input_.grabs(device);
    if (focus_lacks_modifiers_) {
        wlr_input_method_keyboard_grab_v2_set_keyboard(text_input_.grab(), &keyboard);
        wlr_input_method_keyboard_grab_v2_send_modifiers(text_input_.grab(), &keyboard.modifiers);
    } else {
        wlr::use_keyboard(seat_, device);
        wlr_seat_keyboard_send_modifiers(&seat_, &keyboard.modifiers);
    }
    loans_.send(keyboard.modifiers);
}

} // namespace scrim
