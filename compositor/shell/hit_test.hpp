#pragma once

#include "compositor/shell/desktop.hpp"

namespace scrim {

struct Hit {
    Window* window = nullptr; ///< Null for an input method's popup.
    wlr_surface* surface = nullptr;
    Point local;
};

/// The surface that takes input at a point of the layout.
Hit hit_test(Desktop& desktop, Point position);

/// Its window is under a modal, or has `input = false`.
bool is_barred(const Desktop& desktop, wlr_surface& surface);

/// From the layout to a shown surface's coordinates.
std::optional<Affine> map_into(Desktop& desktop, wlr_surface& surface);

} // namespace scrim
