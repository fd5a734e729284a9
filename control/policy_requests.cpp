// The part of Policy that answers callers.
#include "control/policy.hpp"

#include "control/limits.hpp"
#include "filters/base/error.hpp"
#include "filters/chain/scanner.hpp"

#include <fmt/format.h>

#include <limits>
#include <utility>

namespace scrim {
namespace {

/// Asking for the configured value changes nothing, so that is let through.
void check_permitted(const Change& change, WindowId id, const Goal& configured) {
    const auto deny = [&](std::string_view key) {
        throw Error(ErrorKind::Denied,
                    fmt::format("window {} is {} by the configuration, so {} is refused", id,
                                configured.is_locked() ? "locked" : "protected", in_quotes(key)));
    };
    for (const Key& key : window_keys()) {
        if (key.member.is_of<Change>() && key.member.get(change) == KeyState(true) &&
            !callers_may_set(key, configured)) {
            deny(key.name);
        }
    }
    for (const Edit& edit : change.edits) {
        if (is_set(edit.state) && !callers_may_set(*edit.key, configured) &&
            edit.state != configured.states[*edit.key]) {
            deny(edit.key->name);
        }
    }
}

void check_secure(const Change& change, WindowId id, const Goal& configured, const Goal& goal) {
    static const Key& secure = window_key("secure");
    const auto edit = std::ranges::find(change.edits, &secure, &Edit::key);
    if (edit == change.edits.end()) {
        return;
    }
    const bool is_secure = goal.states[secure] == KeyState(true);
    if ((edit->state == KeyState(true)) != is_secure &&
        (is_secure || !callers_may_set(secure, configured))) {
        throw Error(ErrorKind::Denied,
                    fmt::format("window {} is {}secure, and only the configuration can change that",
                                id, is_secure ? "" : "not "));
    }
}

/// Says which request it was, if there are several.
Error numbered(const Error& error, std::size_t index, std::size_t count) {
    return count == 1 ? error
                      : Error(error.kind(), fmt::format("request {}: {}", index + 1, error.what()));
}

/// Each takes work of its own, unlike changes with no duration, which are merged.
constexpr std::size_t most_timed_matches = 8192;

} // namespace

CheckedBatch::CheckedBatch(const std::vector<Request>& requests, const std::string& caller,
                           const Catalogue& catalogue)
    : size(requests.size()) {
    try {
        for (const Request& request : requests) {
            changes.push_back(check_request(request, caller, catalogue));
        }
    } catch (const Error& error) {
        refusal = error;
    }
}

Outcome Policy::apply(const CheckedBatch& batch, Instant now) {
    const std::vector<Change>& changes = batch.changes;
    // A target that comes again is not matched again.
    std::map<std::pair<RuleTarget::Kind, std::string>, Matches> by_target;
    std::vector<const Matches*> matches;
    std::size_t timed_matches = 0;
    for (const Change& change : changes) {
        const auto [found, is_new] =
            by_target.try_emplace({change.target.kind, change.target.pattern});
        if (is_new) {
            found->second = windows_matching(change.target);
        }
        try {
            check_against_scene(change, found->second);
        } catch (const Error& error) {
            throw numbered(error, matches.size(), batch.size);
        }
        matches.push_back(&found->second);
        timed_matches += change.duration.count() > 0 ? found->second.size() : 0;
    }
    if (batch.refusal) {
        throw numbered(*batch.refusal, changes.size(), batch.size);
    }
    if (batch.size > 1 && timed_matches > most_timed_matches) {
        throw Error(ErrorKind::LimitExceeded,
                    fmt::format("the batch's calls with a duration match {} windows in all, which "
                                "is over the limit of {}",
                                timed_matches, most_timed_matches));
    }
    run_time_.check_room(changes);

    // Nothing is refused from here on. One by one, so that a batch can set a transition's start.
    Outcome outcome;
    for (std::size_t i = 0; i < changes.size(); ++i) {
        carry_out(changes[i], *matches[i], now, outcome);
    }
    for (auto& [id, window] : windows_) {
        catch_up(id, window);
    }
    return outcome;
}

std::string Policy::effect_text(const std::string& target_text, const std::string& slot) const {
    const RuleTarget target = RuleTarget::parse(target_text);
    const Key& key = target.slot(slot);
    require_present(target);
    for (const auto& [name, shown] : outputs_) {
        if (target.matches_output(name)) {
            return chain_text_of(shown.goal().states[key]);
        }
    }
    for (const auto& [id, window] : windows_) {
        if (target.matches_window(id, window.identity)) {
            return chain_text_of(window.shown.goal().states[key]);
        }
    }
    // Nothing live matches: answer for one whose name is the pattern itself.
    if (target.is_output()) {
        return chain_text_of(output_goal(target.pattern).states[key]);
    }
    const WindowRule& patterns = target.patterns;
    const WindowIdentity imagined{
        .is_layer = patterns.layer_namespace.has_value(),
        .app_id = patterns.app_id.value_or(""),
        .title = patterns.title.value_or(""),
        .layer_namespace = patterns.layer_namespace.value_or(""),
        .client = {.user = patterns.user.value_or(std::numeric_limits<unsigned>::max())}};
    const Goal goal =
        run_time_.laid_over(configured_.window_goal(imagined),
                            [&](const RuleTarget& rule) { return rule.covers(target); });
    return chain_text_of(goal.states[key]);
}

Record Policy::record(WindowId id) const {
    const MovingLook& shown = windows_.at(id).shown;
    return record_of(shown.look(), shown.goal());
}

void Policy::require_output(const std::string& name) const {
    if (outputs_.contains(name)) {
        return;
    }
    std::vector<std::string> names;
    names.reserve(outputs_.size());
    for (const auto& [present, shown] : outputs_) {
        names.push_back(present);
    }
    const std::string hint = suggestion_or_list(name, names);
    throw Error(ErrorKind::NotFound, fmt::format("there is no output {}{}", in_quotes(name), hint));
}

void Policy::require_present(const RuleTarget& target) const {
    if (target.kind == RuleTarget::Kind::Window && !windows_.contains(target.window)) {
        throw Error(ErrorKind::NotFound, fmt::format("there is no window {}", target.window));
    }
    if (target.is_output() && !target.is_glob()) {
        require_output(target.pattern);
    }
}

void Policy::check_against_scene(const Change& change, const Matches& matches) const {
    // What stands for an unplugged output can still be cleared.
    if (!change.only_removes() || !run_time_.has_rule_for(change.target)) {
        require_present(change.target);
    }
    for (const auto* entry : matches) {
        check_secure(change, entry->first, entry->second.configured, entry->second.shown.goal());
        if (entry->second.configured.is_protected()) {
            check_permitted(change, entry->first, entry->second.configured);
        }
    }
    for (const Edit& edit : change.edits) {
        if (edit.key == &window_key("output") && is_set(edit.state)) {
            require_output(std::get<std::string>(edit.state));
        }
    }
}

Policy::Matches Policy::windows_matching(const RuleTarget& target) {
    Matches matches;
    const bool is_one = target.kind == RuleTarget::Kind::Window;
    const auto [first, last] =
        is_one ? windows_.equal_range(target.window) : std::pair(windows_.begin(), windows_.end());
    for (auto entry = first; entry != last; ++entry) {
        if (target.matches_window(entry->first, entry->second.identity)) {
            matches.push_back(&*entry);
        }
    }
    return matches;
}

void Policy::carry_out(const Change& change, const Matches& matches, Instant now,
                       Outcome& outcome) {
    const bool is_timed = change.duration.count() > 0;
    if (is_timed) {
        for (auto* entry : matches) {
            catch_up(entry->first, entry->second);
        }
    }
    const std::vector<RuleTarget> swept = run_time_.apply(change);
    std::uint32_t& matched = outcome.matched.emplace_back(matches.size());
    for (auto& [name, shown] : outputs_) {
        if (change.target.matches_output(name)) {
            ++matched;
            shown.move_to(output_goal(name), change, now, {}, ended_);
        }
    }
    for (auto* entry : matches) {
        const WindowId id = entry->first;
        Window& window = entry->second;
        // A window at rest need only follow the last of many changes.
        window.is_behind = !is_timed && !window.shown.moving();
        if (!window.is_behind) {
            window.shown.move_to(
                window_goal(id, window.identity, window.configured), change, now,
                [&] { return bounds_of_(id); }, ended_);
            note_movement(id, window);
        }
        if (change.focus == true) {
            outcome.focus = id;
        } else if (change.focus == false) {
            outcome.unfocus.insert(id);
            outcome.focus = outcome.focus == id ? std::nullopt : outcome.focus;
        }
        if (change.close && std::ranges::find(outcome.close, id) == outcome.close.end()) {
            outcome.close.push_back(id);
        }
    }
    // Clearing `app:?` takes `app:*` with it, which reached windows that `app:?` does not.
    refresh_matches(swept);
}

void Policy::catch_up(WindowId id, Window& window) {
    if (std::exchange(window.is_behind, false)) {
        refresh(id, window);
    }
}

} // namespace scrim
