#include "compositor/input/keymap.hpp"

#include "filters/base/error.hpp"

#include <fmt/format.h>

#include <utility>

namespace scrim {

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

Keymap empty_keymap() {
    const Owned<xkb_context, xkb_context_unref> context(
        xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES));
    return Keymap(xkb_keymap_new_from_string(
        context.get(),
        "xkb_keymap { xkb_keycodes { <ESC> = 9; }; xkb_types { }; xkb_compat { }; "
        "xkb_symbols { }; };",
        XKB_KEYMAP_FORMAT_TEXT_V1, XKB_KEYMAP_COMPILE_NO_FLAGS));
}

KeyStroke stroke_of(xkb_state& state, std::uint32_t code) {
    constexpr unsigned evdev_to_xkb = 8;
    const xkb_keycode_t key = code + evdev_to_xkb;
    xkb_keymap* keymap = xkb_state_get_keymap(&state);
    KeyStroke stroke{.code = code, .keysym = xkb_state_key_get_one_sym(&state, key)};
    const xkb_keysym_t* plain = nullptr;
    if (xkb_keymap_key_get_syms_by_level(keymap, key, xkb_state_key_get_layout(&state, key), 0,
                                         &plain) == 1) {
        stroke.plain_keysym = xkb_keysym_to_lower(*plain);
    }
    // Not the locked ones, so that Shift Lock changes no combination.
    constexpr auto held =
        static_cast<xkb_state_component>(XKB_STATE_MODS_DEPRESSED | XKB_STATE_MODS_LATCHED);
    for (const auto& [name, bit] :
         {std::pair<const char*, unsigned>{XKB_MOD_NAME_CTRL, KeyCombination::ctrl},
          {XKB_MOD_NAME_ALT, KeyCombination::alt},
          {XKB_MOD_NAME_SHIFT, KeyCombination::shift},
          {XKB_MOD_NAME_LOGO, KeyCombination::super}}) {
        const xkb_mod_index_t index = xkb_keymap_mod_get_index(keymap, name);
        if (xkb_state_mod_index_is_active(&state, index, held) > 0) {
            stroke.modifiers |= bit;
            if (xkb_state_mod_index_is_consumed2(&state, key, index, XKB_CONSUMED_MODE_GTK) > 0) {
                stroke.consumed |= bit;
            }
        }
    }
    return stroke;
}

} // namespace scrim
