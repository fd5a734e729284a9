#pragma once

struct wl_seat;

namespace scrim {

/// For the events of a listener that are of no interest.
constexpr auto ignore = [](auto...) {};

/// Prints the input of `seat`, which is bound at version 1, for as long as the program runs:
/// `key KEYSYM`, `pointer X Y`, `button CODE` and `touch X Y`, in whole surface pixels.
void report_input(wl_seat* seat);

} // namespace scrim
