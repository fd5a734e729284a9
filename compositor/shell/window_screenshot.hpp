#pragma once

#include "compositor/shell/desktop.hpp"

namespace scrim {

/// A client can make its window any size for nothing, so a larger one is scaled down to this.
constexpr int longest_window_screenshot = 4096;

/// The topmost mapped window that `target` matches, alone and at its own size, with alpha that is
/// not premultiplied. Throws Error.
Picture screenshot_of_window(Desktop& desktop, Gpu& gpu, const std::string& target,
                             bool unfiltered);

} // namespace scrim
