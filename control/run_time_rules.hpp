#pragma once

#include "control/change.hpp"

#include <functional>
#include <map>

namespace scrim {

/// False for what the configuration keeps from callers: a lock's keys, and its own `protected`.
bool callers_may_set(const Key& key, const Goal& configured);

/// The chain as `catalogue` reads it. One that no longer parses keeps its last good form.
ChainPtr reparsed(const ChainPtr& chain, const Catalogue& catalogue);
/// From old chains to what `reparsed` gave for them.
using RenewedChains = std::map<ChainPtr, ChainPtr>;

/// What callers have set: one rule for each target, and one more for each that holds something.
class RunTimeRules {
public:
    /// Throws Error if carrying out the changes in order would pass the limit on standing rules.
    void check_room(const std::vector<Change>& changes) const;
    /// Returns the other targets that lost something to a glob.
    std::vector<RuleTarget> apply(const Change& change);
    /// Returns the targets on which `holder` held something.
    std::vector<RuleTarget> release(const std::string& holder);
    void forget_window(WindowId id);
    std::vector<ChainPtr> chains() const;
    /// Only the chains that `renewed` lacks are parsed here.
    void reparse(const Catalogue& catalogue, const RenewedChains& renewed);

    bool has_rule_for(const RuleTarget& target) const;
    /// `configured`, with the rules whose target `matches` laid over it. Of the rules on single
    /// windows, only those on `window` are tried.
    Goal laid_over(const Goal& configured, const std::function<bool(const RuleTarget&)>& matches,
                   std::optional<WindowId> window = {}) const;

private:
    struct Entry {
        const Key* key = nullptr;
        KeyState state;
        std::uint64_t serial = 0;
    };
    struct Rule {
        RuleTarget target;
        std::optional<std::string> holder;
        std::vector<Entry> entries;
    };

    /// The window that a target names by its id, or none for a pattern.
    using Shelf = std::optional<WindowId>;

    static Shelf shelf_of(const RuleTarget& target);
    const std::vector<Rule>& rules_on(Shelf shelf) const;
    std::size_t standing_count() const;

    /// Apart, so that work on one window does not grow with the rules on others.
    std::map<Shelf, std::vector<Rule>> rules_;
    std::uint64_t last_serial_ = 0;
};

} // namespace scrim
