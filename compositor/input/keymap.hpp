#pragma once

#include "compositor/input/key_routes.hpp"
#include "filters/base/owned.hpp"

#include <xkbcommon/xkbcommon.h>

namespace scrim {

using Keymap = Owned<xkb_keymap, xkb_keymap_unref>;

/// Throws Error if xkbcommon does not know the layout.
Keymap keymap_for(const KeyboardSettings& settings);
/// For a board that has none of xkbcommon's data files.
Keymap empty_keymap();

/// What pressing the key with this Linux code means in `state`.
KeyStroke stroke_of(xkb_state& state, std::uint32_t code);

} // namespace scrim
