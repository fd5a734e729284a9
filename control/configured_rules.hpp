#pragma once

#include "control/change.hpp"
#include "control/configuration.hpp"

namespace scrim {

/// The configuration's rules with their chains parsed, ready to be matched.
class ConfiguredRules {
public:
    /// Throws Error if a chain does not parse.
    explicit ConfiguredRules(Configuration configuration);

    const Configuration& configuration() const { return configuration_; }
    /// Holds the defaults too, so a key is unset only if it has none.
    Goal window_goal(const WindowIdentity& identity) const;
    Goal output_goal(const std::string& name) const;
    OutputRule output_rule(const std::string& name) const;

private:
    Configuration configuration_;
    Goal defaults_;
    std::vector<std::vector<Edit>> window_edits_; ///< For each `[[window]]`.
    std::vector<ChainPtr> output_chains_;         ///< For each `[[output]]`; null if it has none.
    ChainPtr background_effect_;
};

} // namespace scrim
