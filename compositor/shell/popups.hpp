#pragma once

#include "compositor/shell/desktop.hpp"

// Where popups may lie, and how high.
namespace scrim {

struct StackedPart {
    Window* window;
    WindowPart part;

    bool is_main() const { return part.surface == &window->surface(); }
};

/// The main surfaces and popups of an output's mapped windows, bottom first.
std::vector<StackedPart> stacked_parts(const Desktop& desktop, const Output& output);

/// In the output's logical pixels: none of the part shows or takes input outside this.
std::optional<Rect> clip_of(const StackedPart& stacked);

/// In its output's logical pixels: all of that, less the panels that lie over the window's popups.
Box room_for_popups(const Desktop& desktop, const Window& window);

} // namespace scrim
