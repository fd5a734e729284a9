#pragma once

struct wl_seat;

namespace scrim {

/// Prints the input of `seat`, which is bound at version 1, for as long as the program runs:
/// `key KEYSYM`, `pointer X Y`, `button CODE` and `touch X Y`, in whole surface pixels.
void report_input(wl_seat* seat);

} // namespace scrim
