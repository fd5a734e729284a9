#include "tests/board/client/input_report.hpp"

#include <sys/mman.h>
#include <unistd.h>
#include <wayland-client.h>
#include <xkbcommon/xkbcommon.h>

#include <array>
#include <cstdint>
#include <iostream>

namespace scrim {
namespace {

void report_place(const char* what, wl_fixed_t x, wl_fixed_t y) {
    std::cout << what << ' ' << wl_fixed_to_int(x) << ' ' << wl_fixed_to_int(y) << '\n'
              << std::flush;
}

/// The keyboard's user data is its xkb_state.
void take_keymap(void* old_state, wl_keyboard* keyboard, std::uint32_t, int file,
                 std::uint32_t size) {
    void* text = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file, 0);
    close(file);
    if (text == MAP_FAILED) {
        return;
    }
    xkb_context* context = xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES);
    xkb_keymap* keymap = xkb_keymap_new_from_string(
        context, static_cast<char*>(text), XKB_KEYMAP_FORMAT_TEXT_V1, XKB_KEYMAP_COMPILE_NO_FLAGS);
    wl_keyboard_set_user_data(keyboard, xkb_state_new(keymap));
    xkb_state_unref(static_cast<xkb_state*>(old_state));
    xkb_keymap_unref(keymap);
    xkb_context_unref(context);
    munmap(text, size);
}

void report_key(void* state, wl_keyboard*, std::uint32_t, std::uint32_t, std::uint32_t key,
                std::uint32_t pressed) {
    constexpr std::uint32_t evdev_to_xkb = 8;
    if (state != nullptr && pressed != 0) {
        std::array<char, 64> name{};
        xkb_keysym_get_name(
            xkb_state_key_get_one_sym(static_cast<xkb_state*>(state), key + evdev_to_xkb),
            name.data(), name.size());
        std::cout << "key " << name.data() << '\n' << std::flush;
    }
}

void take_modifiers(void* state, wl_keyboard*, std::uint32_t, std::uint32_t held,
                    std::uint32_t latched, std::uint32_t locked, std::uint32_t group) {
    if (state != nullptr) {
        xkb_state_update_mask(static_cast<xkb_state*>(state), held, latched, locked, 0, 0, group);
    }
}

const wl_keyboard_listener keyboard_listener{.keymap = take_keymap,
                                             .enter = ignore,
                                             .leave = ignore,
                                             .key = report_key,
                                             .modifiers = take_modifiers};

const wl_pointer_listener pointer_listener{
    .enter = [](void*, wl_pointer*, std::uint32_t, wl_surface*, wl_fixed_t x,
                wl_fixed_t y) { report_place("pointer", x, y); },
    .leave = ignore,
    .motion = [](void*, wl_pointer*, std::uint32_t, wl_fixed_t x,
                 wl_fixed_t y) { report_place("pointer", x, y); },
    .button =
        [](void*, wl_pointer*, std::uint32_t, std::uint32_t, std::uint32_t button,
           std::uint32_t pressed) {
            if (pressed != 0) {
                std::cout << "button " << button << '\n' << std::flush;
            }
        },
    .axis = ignore};

const wl_touch_listener touch_listener{.down = [](void*, wl_touch*, std::uint32_t, std::uint32_t,
                                                  wl_surface*, std::int32_t, wl_fixed_t x,
                                                  wl_fixed_t y) { report_place("touch", x, y); },
                                       .up = ignore,
                                       .motion = ignore,
                                       .frame = ignore,
                                       .cancel = ignore};

/// The seat's user data is the capabilities that have been taken up.
void take_capabilities(void* taken, wl_seat* seat, std::uint32_t capabilities) {
    const std::uintptr_t added = capabilities & ~reinterpret_cast<std::uintptr_t>(taken);
    wl_seat_set_user_data(seat, reinterpret_cast<void*>(std::uintptr_t{capabilities}));
    if ((added & WL_SEAT_CAPABILITY_KEYBOARD) != 0) {
        wl_keyboard_add_listener(wl_seat_get_keyboard(seat), &keyboard_listener, nullptr);
    }
    if ((added & WL_SEAT_CAPABILITY_POINTER) != 0) {
        wl_pointer_add_listener(wl_seat_get_pointer(seat), &pointer_listener, nullptr);
    }
    if ((added & WL_SEAT_CAPABILITY_TOUCH) != 0) {
        wl_touch_add_listener(wl_seat_get_touch(seat), &touch_listener, nullptr);
    }
}

} // namespace

void report_input(wl_seat* seat) {
    static const wl_seat_listener listener{.capabilities = take_capabilities};
    wl_seat_add_listener(seat, &listener, nullptr);
}

} // namespace scrim
