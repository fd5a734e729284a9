#include "compositor/input/keyboards.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

/// The topmost popup with a grab, as xdg-shell demands, or else the window itself.
wlr_surface& key_surface_of(const Window& window) {
    wlr_surface* topmost = &window.surface();
    for (const WindowPart& part : window.parts()) {
        const wlr_xdg_popup* popup = wlr::popup_of(*part.surface);
        topmost = popup != nullptr && popup->seat != nullptr ? part.surface : topmost;
    }
    return *topmost;
}

} // namespace

Keymap keymap_for(const KeyboardSettings& settings) {
    const Owned<xkb_context, xkb_context_unref> context(xkb_context_new(XKB_CONTEXT_NO_FLAGS));
    const xkb_rule_names names{.model = settings.model.c_str(),
                               .layout = settings.layout.c_str(),
                               .variant = settings.variant.c_str(),
                               .options =
                                   settings.options.empty() ? nullptr : settings.options.c_str()};
    Keymap keymap(
        context ? xkb_keymap_new_from_names(context.get(), &names, XKB_KEYMAP_COMPILE_NO_FLAGS)
                : nullptr);
    if (!keymap) {
        throw Error(ErrorKind::InvalidConfiguration,
                    fmt::format(R"([keyboard]: xkbcommon has no layout "{}" with variant "{}")",
                                settings.layout, settings.variant));
    }
    return keymap;
}

Keyboards::Keyboards(wl_display* display, wlr_seat& seat, Desktop& desktop, wlr_session* session)
    : seat_(seat), desktop_(desktop), session_(session), text_input_(display, seat, desktop),
      settings_(desktop.settings().keyboard) {
    listeners_.on(desktop.events.arranged, [this] { follow_focus(); });
    listeners_.on(desktop.events.reconfigured, [this] { reconfigure(); });
    // Focus does not move during a popup's or a drag's grab.
    listeners_.on(seat.events.keyboard_grab_end, [this] { desktop_.rearrange(); });
}

void Keyboards::add(wlr_input_device& device) {
    wlr_keyboard& keyboard = wlr::keyboard_of(device);
    configure(device);
    Listeners& listeners = devices_[&device];
    listeners.on<wlr::KeyEvent>(keyboard.events.key,
                                [this, &device](const auto& event) { key(device, event); });
    listeners.on(keyboard.events.modifiers, [this, &device, &keyboard] {
        if (wlr_input_method_keyboard_grab_v2* grab = text_input_.grab_for(device)) {
            wlr_input_method_keyboard_grab_v2_set_keyboard(grab, &keyboard);
            wlr_input_method_keyboard_grab_v2_send_modifiers(grab, &keyboard.modifiers);
        } else {
            wlr::use_keyboard(seat_, device);
            wlr_seat_keyboard_notify_modifiers(&seat_, &keyboard.modifiers);
        }
    });
    listeners.on(device.events.destroy, [this, &device] { devices_.erase(&device); });
    if (wlr_seat_get_keyboard(&seat_) == nullptr && keyboard.keymap != nullptr) {
        wlr::use_keyboard(seat_, device);
    }
}

void Keyboards::reconfigure() {
    if (std::exchange(settings_, desktop_.settings().keyboard) != desktop_.settings().keyboard) {
        keymap_.reset();
        for (const auto& [device, listeners] : devices_) {
            configure(*device);
        }
    }
}

void Keyboards::configure(wlr_input_device& device) {
    wlr_keyboard& keyboard = wlr::keyboard_of(device);
    if (wlr_input_device_get_virtual_keyboard(&device) == nullptr) {
        if (!keymap_) {
            keymap_ = keymap_for(settings_);
        }
        wlr_keyboard_set_keymap(&keyboard, keymap_.get());
    }
    wlr_keyboard_set_repeat_info(&keyboard, settings_.repeat_rate, settings_.repeat_delay);
}

void Keyboards::follow_focus() {
    Window* window = desktop_.focused();
    wlr_surface* wanted = window != nullptr ? &key_surface_of(*window) : nullptr;
    wlr_surface* before = seat_.keyboard_state.focused_surface;
    if (before == wanted) {
        return;
    }
    Window* left = before != nullptr ? window_of(*before) : nullptr;
    if (left != nullptr && left != window) {
        left->dismiss_popups();
    }
    if (wanted == nullptr) {
        wlr_seat_keyboard_notify_clear_focus(&seat_);
        return;
    }
    // A popup's grab holds the focus still, even against the popup itself.
    const auto enter =
        wanted != &window->surface() ? wlr_seat_keyboard_enter : wlr_seat_keyboard_notify_enter;
    if (wlr_keyboard* keyboard = wlr_seat_get_keyboard(&seat_)) {
        enter(&seat_, wanted, keyboard->keycodes, keyboard->num_keycodes, &keyboard->modifiers);
    } else {
        enter(&seat_, wanted, nullptr, 0, nullptr);
    }
}

void Keyboards::key(wlr_input_device& device, const wlr::KeyEvent& event) {
    if (switches_terminal(device, event)) {
        return;
    }
    if (wlr_input_method_keyboard_grab_v2* grab = text_input_.grab_for(device)) {
        wlr_input_method_keyboard_grab_v2_set_keyboard(grab, &wlr::keyboard_of(device));
        wlr_input_method_keyboard_grab_v2_send_key(grab, event.time_msec, event.keycode,
                                                   event.state);
    } else {
        wlr::use_keyboard(seat_, device);
        wlr_seat_keyboard_notify_key(&seat_, event.time_msec, event.keycode, event.state);
    }
}

bool Keyboards::switches_terminal(wlr_input_device& device, const wlr::KeyEvent& event) {
    if (session_ == nullptr || event.state != WL_KEYBOARD_KEY_STATE_PRESSED ||
        wlr_input_device_get_virtual_keyboard(&device) != nullptr) {
        return false;
    }
    constexpr unsigned evdev_to_xkb = 8;
    const xkb_keysym_t symbol =
        xkb_state_key_get_one_sym(wlr::keyboard_of(device).xkb_state, event.keycode + evdev_to_xkb);
    return symbol >= XKB_KEY_XF86Switch_VT_1 && symbol <= XKB_KEY_XF86Switch_VT_12 &&
           wlr_session_change_vt(session_, symbol - XKB_KEY_XF86Switch_VT_1 + 1);
}

} // namespace scrim
