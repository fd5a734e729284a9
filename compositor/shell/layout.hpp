#pragma once

#include "compositor/output/output_list.hpp"
#include "compositor/shell/focus.hpp"
#include "compositor/shell/window.hpp"
#include "control/policy.hpp"

// The steps of arranging the windows, in their order.
namespace scrim {

using WindowStack = std::vector<std::unique_ptr<Window>>; ///< Bottom first.

/// What becomes of a window whose rule names an output that is not there.
enum class WhenOutputIsAbsent { Hide, UseAnother };

/// Gives each window its z and its output, and sorts them.
void stack_windows(WindowStack& windows, const Policy& policy, const OutputList& outputs,
                   WhenOutputIsAbsent when_absent);

/// Sets each window's `shown` and `is_present`, and returns those that have become present.
std::vector<Window*> show_windows(const WindowStack& windows, const Policy& policy);

std::vector<FocusCandidate> focus_candidates(const WindowStack& windows, const Policy& policy);

/// What the panels have left of each output. The keys are only compared.
using Rooms = std::unordered_map<const Output*, Room>;

/// Asks each client for its size, and places its window.
Rooms place_windows(const WindowStack& windows, const Policy& policy, const Window* focused);

/// Gives a window that is not mapped yet its output and size, without looking at all the others.
void place_newcomer(Window& window, const Policy& policy, const OutputList& outputs,
                    WhenOutputIsAbsent when_absent, const Rooms& rooms);

} // namespace scrim
