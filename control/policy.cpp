#include "control/policy.hpp"

#include <utility>

namespace scrim {

ParsedConfiguration::ParsedConfiguration(Configuration configuration,
                                         const std::vector<ChainPtr>& run_time)
    : rules(std::move(configuration)) {
    for (const ChainPtr& chain : run_time) {
        renewed.emplace(chain, reparsed(chain, rules.configuration().catalogue));
    }
}

Policy::Policy(Configuration configuration, BoundsOf bounds_of)
    : configured_(std::move(configuration)), bounds_of_(std::move(bounds_of)) {}

const Configuration& Policy::configuration() const {
    return configured_.configuration();
}

void Policy::reconfigure(ParsedConfiguration configuration) {
    configured_ = std::move(configuration.rules);
    run_time_.reparse(configured_.configuration().catalogue, configuration.renewed);
    for (auto& [id, window] : windows_) {
        window.identity.is_impostor =
            is_impostor(configured_.configuration().settings.windows, window.identity);
        window.configured = configured_.window_goal(window.identity);
        refresh(id, window);
    }
    for (auto& [name, shown] : outputs_) {
        shown.jump_to(output_goal(name), ended_);
    }
}

void Policy::put_window(WindowId id, WindowIdentity identity) {
    identity.is_impostor = is_impostor(configured_.configuration().settings.windows, identity);
    const auto found = windows_.find(id);
    if (found == windows_.end()) {
        Goal configured = configured_.window_goal(identity);
        MovingLook shown("window:" + std::to_string(id), window_goal(id, identity, configured));
        windows_.emplace(id, Window{identity, std::move(configured), std::move(shown)});
    } else if (Window& window = found->second; window.identity != identity) {
        window.identity = identity;
        window.configured = configured_.window_goal(identity);
        refresh(id, window);
    }
}

void Policy::remove_window(WindowId id) {
    if (auto removed = windows_.extract(id)) {
        removed.mapped().shown.finish(ended_);
        moving_windows_.erase(id);
        run_time_.forget_window(id);
    }
}

void Policy::add_output(const std::string& name) {
    outputs_.try_emplace(name, "output:" + name, output_goal(name));
}

void Policy::remove_output(const std::string& name) {
    if (auto removed = outputs_.extract(name)) {
        removed.mapped().finish(ended_);
    }
}

void Policy::release(const std::string& caller, Instant /*now*/) {
    refresh_matches(run_time_.release(caller));
}

std::vector<EndedTransition> Policy::advance(Instant now) {
    for (auto id = moving_windows_.begin(); id != moving_windows_.end();) {
        ++windows_.at(*id).revision;
        MovingLook& shown = windows_.at(*id).shown;
        shown.advance(now, ended_);
        id = shown.moving() ? std::next(id) : moving_windows_.erase(id);
    }
    for (auto& [name, shown] : outputs_) {
        shown.advance(now, ended_);
    }
    return std::exchange(ended_, {});
}

bool Policy::in_transition() const {
    // One that was cut short counts until `advance` has reported it.
    return !ended_.empty() || !moving_windows_.empty() ||
           std::ranges::any_of(outputs_, [](const auto& output) { return output.second.moving(); });
}

const WindowLook& Policy::look(WindowId id) const {
    static const WindowLook plain;
    const auto found = windows_.find(id);
    return found == windows_.end() ? plain : found->second.shown.look();
}

const Effect& Policy::output_effect(const std::string& name) const {
    static const Effect nothing;
    const auto found = outputs_.find(name);
    return found == outputs_.end() ? nothing : found->second.look().content;
}

OutputRule Policy::output_rule(const std::string& name) const {
    return configured_.output_rule(name);
}

Goal Policy::window_goal(WindowId id, const WindowIdentity& identity,
                         const Goal& configured) const {
    return run_time_.laid_over(
        configured, [&](const RuleTarget& target) { return target.matches_window(id, identity); },
        id);
}

Goal Policy::output_goal(const std::string& name) const {
    return run_time_.laid_over(configured_.output_goal(name), [&](const RuleTarget& target) {
        return target.matches_output(name);
    });
}

void Policy::refresh(WindowId id, Window& window) {
    window.shown.jump_to(window_goal(id, window.identity, window.configured), ended_);
    note_movement(id, window);
}

void Policy::refresh_matches(const std::vector<RuleTarget>& targets) {
    if (targets.empty()) {
        return;
    }
    for (auto& window : windows_) {
        if (std::ranges::any_of(targets, [&](const RuleTarget& target) {
                return target.matches_window(window.first, window.second.identity);
            })) {
            refresh(window.first, window.second);
        }
    }
    for (auto& output : outputs_) {
        if (std::ranges::any_of(targets, [&](const RuleTarget& target) {
                return target.matches_output(output.first);
            })) {
            output.second.jump_to(output_goal(output.first), ended_);
        }
    }
}

void Policy::note_movement(WindowId id, Window& window) {
    ++window.revision;
    if (window.shown.moving()) {
        moving_windows_.insert(id);
    } else {
        moving_windows_.erase(id);
    }
}

} // namespace scrim
