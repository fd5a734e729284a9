#pragma once

#include "control/matching.hpp"

namespace scrim {

/// What a request is aimed at.
struct RuleTarget {
    enum class Kind { Output, App, Layer, Window, Match };

    Kind kind = Kind::Output;
    std::string pattern; ///< What follows the colon.
    WindowId window = 0;
    WindowRule patterns; ///< Of an app, a layer or a match.
    std::optional<int> process;

    bool operator==(const RuleTarget&) const = default;
    /// Throws Error.
    static RuleTarget parse(const std::string& text);

    bool is_output() const { return kind == Kind::Output; }
    bool is_glob() const;
    bool matches_output(const std::string& name) const;
    bool matches_window(WindowId id, const WindowIdentity& identity) const;
    /// True if this, as a glob, matches the other's text.
    bool covers(const RuleTarget& other) const;
    /// The rows of `window_keys` for the slots that this kind of target has.
    std::vector<const Key*> slots() const;
    /// Throws Error if there is no such slot, or this kind of target lacks it.
    const Key& slot(const std::string& name) const;
};

} // namespace scrim
