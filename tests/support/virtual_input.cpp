#include "tests/support/virtual_input.hpp"

#include "tests/support/buffer.hpp"

namespace scrim::test {

VirtualInput::VirtualInput(const std::filesystem::path& socket, Size layout)
    : client_(socket), layout_(layout),
      pointer_(zwlr_virtual_pointer_manager_v1_create_virtual_pointer(
                   client_.global<zwlr_virtual_pointer_manager_v1>(
                       zwlr_virtual_pointer_manager_v1_interface),
                   client_.seat()),
               zwlr_virtual_pointer_v1_destroy),
      keyboard_(zwp_virtual_keyboard_manager_v1_create_virtual_keyboard(
                    client_.global<zwp_virtual_keyboard_manager_v1>(
                        zwp_virtual_keyboard_manager_v1_interface),
                    client_.seat()),
                zwp_virtual_keyboard_v1_destroy) {
    const std::string keymap = R"xkb(xkb_keymap {
        xkb_keycodes { include "evdev" };
        xkb_types { include "complete" };
        xkb_compat { include "complete" };
        xkb_symbols { include "pc+us+inet(evdev)" };
    };)xkb";
    const auto bytes = static_cast<std::uint32_t>(keymap.size() + 1);
    zwp_virtual_keyboard_v1_keymap(keyboard_.get(), WL_KEYBOARD_KEYMAP_FORMAT_XKB_V1,
                                   memory_file(keymap.c_str(), bytes).get(), bytes);
    client_.roundtrip();
}

void VirtualInput::end_frame() {
    zwlr_virtual_pointer_v1_frame(pointer_.get());
    client_.roundtrip();
}

void VirtualInput::move_to(int x, int y) {
    zwlr_virtual_pointer_v1_motion_absolute(pointer_.get(), ++time_, x, y, layout_.width,
                                            layout_.height);
    end_frame();
}

void VirtualInput::button(bool pressed, std::uint32_t code) {
    zwlr_virtual_pointer_v1_button(pointer_.get(), ++time_, code, pressed ? 1 : 0);
    end_frame();
}

void VirtualInput::click(int x, int y) {
    move_to(x, y);
    button(true);
    button(false);
}

void VirtualInput::scroll(double step) {
    zwlr_virtual_pointer_v1_axis(pointer_.get(), ++time_, WL_POINTER_AXIS_VERTICAL_SCROLL,
                                 wl_fixed_from_double(step));
    end_frame();
}

void VirtualInput::key(std::uint32_t code, bool pressed) {
    zwp_virtual_keyboard_v1_key(keyboard_.get(), ++time_, code, pressed ? 1 : 0);
    client_.roundtrip();
}

void VirtualInput::modifiers(std::uint32_t held) {
    zwp_virtual_keyboard_v1_modifiers(keyboard_.get(), held, 0, 0, 0);
    client_.roundtrip();
}

void VirtualInput::tap(std::uint32_t code) {
    key(code, true);
    key(code, false);
}

} // namespace scrim::test
