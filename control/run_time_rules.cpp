#include "control/run_time_rules.hpp"

#include "control/limits.hpp"
#include "filters/base/error.hpp"

#include <fmt/format.h>

namespace scrim {

bool callers_may_set(const Key& key, const Goal& configured) {
    if (key.name == "protected") {
        return !configured.is_protected();
    }
    if (key.name == "secure") {
        return !is_set(configured.states[key]);
    }
    return !configured.is_locked() || !key.guarded;
}

ChainPtr reparsed(const ChainPtr& chain, const Catalogue& catalogue) {
    try {
        return parsed_chain(catalogue, chain->text, chain->place, chain->regions);
    } catch (const Error&) {
        return chain;
    }
}

RunTimeRules::Shelf RunTimeRules::shelf_of(const RuleTarget& target) {
    return target.kind == RuleTarget::Kind::Window ? Shelf(target.window) : Shelf();
}

const std::vector<RunTimeRules::Rule>& RunTimeRules::rules_on(Shelf shelf) const {
    static const std::vector<Rule> none;
    const auto found = rules_.find(shelf);
    return found != rules_.end() ? found->second : none;
}

std::size_t RunTimeRules::standing_count() const {
    std::size_t count = 0;
    for (const auto& [window, rules] : rules_) {
        for (const Rule& rule : rules) {
            // A plain rule on one window ends with it, so the windows bound those.
            count += rule.holder || !window ? 1 : 0;
        }
    }
    return count;
}

void RunTimeRules::check_room(const std::vector<Change>& changes) const {
    // A change adds one rule at most, so only a batch that comes near the limit is tried aside.
    if (standing_count() + changes.size() <= most_standing_rules) {
        return;
    }
    RunTimeRules trial = *this;
    for (const Change& change : changes) {
        trial.apply(change);
    }
    if (trial.standing_count() > most_standing_rules) {
        throw Error(ErrorKind::LimitExceeded,
                    fmt::format("the limit of {} standing and held rules is reached; clear some "
                                "first",
                                most_standing_rules));
    }
}

std::vector<RuleTarget> RunTimeRules::apply(const Change& change) {
    ++last_serial_;
    std::vector<Entry> added;
    for (const Edit& edit : change.edits) {
        if (is_set(edit.state)) {
            added.push_back({edit.key, edit.state, last_serial_});
        }
    }
    const bool sweeps = added.size() < change.edits.size() && change.target.is_glob();
    std::vector<RuleTarget> swept;
    std::vector<Rule>& rules = rules_[shelf_of(change.target)];
    for (Rule& rule : rules) {
        // A hold replaces only its own caller's; a plain change replaces everyone's.
        const bool replaced =
            rule.target == change.target && (!change.holder || rule.holder == change.holder);
        if (!replaced && !(sweeps && change.target.covers(rule.target))) {
            continue;
        }
        const std::size_t had = rule.entries.size();
        for (const Edit& edit : change.edits) {
            if (replaced || !is_set(edit.state)) {
                std::erase_if(rule.entries, [&](const Entry& old) { return old.key == edit.key; });
            }
        }
        if (!replaced && rule.entries.size() < had) {
            swept.push_back(rule.target);
        }
        if (replaced && rule.holder == change.holder) {
            std::ranges::move(added, std::back_inserter(rule.entries));
            added.clear();
        }
    }
    std::erase_if(rules, [](const Rule& rule) { return rule.entries.empty(); });
    if (!added.empty()) {
        rules.push_back({change.target, change.holder, std::move(added)});
    }
    return swept;
}

std::vector<RuleTarget> RunTimeRules::release(const std::string& holder) {
    std::vector<RuleTarget> targets;
    for (auto& [shelf, rules] : rules_) {
        for (const Rule& rule : rules) {
            if (rule.holder == holder) {
                targets.push_back(rule.target);
            }
        }
        std::erase_if(rules, [&](const Rule& rule) { return rule.holder == holder; });
    }
    return targets;
}

void RunTimeRules::forget_window(WindowId id) {
    rules_.erase(id);
}

std::vector<ChainPtr> RunTimeRules::chains() const {
    std::vector<ChainPtr> chains;
    for (const auto& [shelf, rules] : rules_) {
        for (const Rule& rule : rules) {
            for (const Entry& entry : rule.entries) {
                if (const auto* chain = std::get_if<ChainPtr>(&entry.state)) {
                    chains.push_back(*chain);
                }
            }
        }
    }
    return chains;
}

void RunTimeRules::reparse(const Catalogue& catalogue, const RenewedChains& renewed) {
    for (auto& [shelf, rules] : rules_) {
        for (Rule& rule : rules) {
            for (Entry& entry : rule.entries) {
                if (auto* chain = std::get_if<ChainPtr>(&entry.state)) {
                    const auto found = renewed.find(*chain);
                    *chain = found != renewed.end() ? found->second : reparsed(*chain, catalogue);
                }
            }
        }
    }
}

bool RunTimeRules::has_rule_for(const RuleTarget& target) const {
    const std::vector<Rule>& rules = rules_on(shelf_of(target));
    return std::ranges::find(rules, target, &Rule::target) != rules.end();
}

Goal RunTimeRules::laid_over(const Goal& configured,
                             const std::function<bool(const RuleTarget&)>& matches,
                             std::optional<WindowId> window) const {
    Goal goal = configured;
    PerKey<std::pair<bool, std::uint64_t>> best_ranks;
    const auto lay_over = [&](const Rule& rule) {
        if (!matches(rule.target)) {
            return;
        }
        for (const Entry& entry : rule.entries) {
            const std::pair rank{rule.target.kind == RuleTarget::Kind::Window, entry.serial};
            if (rank > best_ranks[*entry.key] && callers_may_set(*entry.key, configured)) {
                best_ranks[*entry.key] = rank;
                goal.states[*entry.key] = entry.state;
                goal.serials[*entry.key] = entry.serial;
            }
        }
    };
    std::ranges::for_each(rules_on({}), lay_over);
    if (window) {
        std::ranges::for_each(rules_on(window), lay_over);
    }
    if (goal.is_protected()) {
        goal.states[window_key("content")] = {};
    }
    return goal;
}

} // namespace scrim
