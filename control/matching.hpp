#pragma once

#include "control/look.hpp"
#include "control/settings.hpp"

#include <span>

// Which windows the patterns of a table or a target mean.
namespace scrim {

/// A shell glob. Text also matches itself, so a name with brackets in it needs no escapes.
bool glob_matches(const std::string& pattern, const std::string& text);

/// For a table of the file. Unless it has a `user`, an untrusted impostor has no name to it.
bool matches(const WindowRule& rule, const WindowIdentity& window);
/// For a call. Unless it has a `user`, no impostor has a name to it.
bool target_matches(const WindowRule& patterns, const WindowIdentity& window);

/// The rules give its app id or namespace to others, and not to its client. A rule gives a name
/// away if it has a `user` or locks, and its pattern does not begin with a wildcard.
bool is_impostor(std::span<const WindowRule> rules, const WindowIdentity& window);
/// A rule with no `user` would lock it, if its client were trusted.
bool is_denied_a_lock(std::span<const WindowRule> rules, const WindowIdentity& window);

} // namespace scrim
