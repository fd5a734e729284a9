#pragma once

#include "control/identity.hpp"
#include "control/settings.hpp"

#include <variant>

// Who may do what. docs/security.md gives the same answers in words.
namespace scrim {
namespace action {

/// A privileged protocol.
struct UseProtocol {
    const std::optional<Permission>& key; ///< Of `[allow]`.
    bool is_off_by_default = false;
};
/// Be matched by a `[[window]]` or `[[key]]` table whose patterns fit.
struct MatchRule {
    const WindowRule& rule;
};
struct ShowOn {
    const OutputRule& output;
};
/// Take the keyboard with a new window, and the place above one that the user is typing into.
struct Interrupt {
    const Identity& typist;
    bool was_launched_by_typist = false;
};
/// Show a popup outside the box that a rule holds its window to.
struct LeaveBox {
    bool user_opened_it = false;
};
/// For a client that has the keyboard.
struct ReadClipboard {
    const Identity& owner;
    bool user_engaged_it = false; ///< By a touch, a click or a key.
};
struct SetClipboard {
    bool has_keyboard = false;
    bool user_engaged_it = false;
};

} // namespace action

using Action =
    std::variant<action::UseProtocol, action::MatchRule, action::ShowOn, action::Interrupt,
                 action::LeaveBox, action::ReadClipboard, action::SetClipboard>;

bool may(const Identity& who, const Action& action);

} // namespace scrim
