#include "control/configured_rules.hpp"

namespace scrim {
namespace {

Goal default_goal() {
    Goal goal;
    for (const Key& key : window_keys()) {
        goal.states[key] = key.default_state();
    }
    return goal;
}

void lay_over(OutputRule& under, const OutputRule& over) {
    for (const Key& key : output_keys()) {
        if (const KeyState state = key.member ? key.member.get(over) : KeyState(); is_set(state)) {
            key.member.put(under, state);
            if (!key.replaces.empty()) {
                key_named(output_keys(), key.replaces).member.put(under, {});
            }
        }
    }
}

} // namespace

ConfiguredRules::ConfiguredRules(Configuration configuration)
    : configuration_(std::move(configuration)), defaults_(default_goal()) {
    const Settings& settings = configuration_.settings;
    const Catalogue& catalogue = configuration_.catalogue;
    for (const WindowRule& rule : settings.windows) {
        std::vector<Edit>& edits = window_edits_.emplace_back();
        for (const auto& [key, state] : rule.keys) {
            edits.push_back({key, with_chain_parsed(state, catalogue, key->type.place)});
        }
    }
    for (const OutputRule& rule : settings.outputs) {
        output_chains_.push_back(
            rule.content ? parsed_chain(catalogue, rule.content->text, Place::Output) : nullptr);
    }
    background_effect_ =
        parsed_chain(catalogue, settings.render.background_effect.text, Place::Backdrop);
}

Goal ConfiguredRules::window_goal(const WindowIdentity& identity) const {
    Goal goal = defaults_;
    const std::vector<WindowRule>& rules = configuration_.settings.windows;
    for (std::size_t i = 0; i < rules.size(); ++i) {
        if (matches(rules[i], identity)) {
            for (const Edit& edit : window_edits_[i]) {
                goal.states[*edit.key] = edit.state;
            }
        }
    }
    KeyState& backdrop = goal.states[window_key("backdrop")];
    if (identity.asks_for_backdrop && !is_set(backdrop)) {
        backdrop = background_effect_;
        goal.backdrop_is_requested = true;
    }
    if (goal.is_locked()) {
        goal.states[window_key("protected")] = true;
    }
    return goal;
}

Goal ConfiguredRules::output_goal(const std::string& name) const {
    Goal goal = defaults_;
    const std::vector<OutputRule>& rules = configuration_.settings.outputs;
    for (std::size_t i = 0; i < rules.size(); ++i) {
        if (output_chains_[i] && glob_matches(rules[i].name, name)) {
            goal.states[window_key("content")] = output_chains_[i];
        }
    }
    return goal;
}

OutputRule ConfiguredRules::output_rule(const std::string& name) const {
    OutputRule result;
    for (const OutputRule& rule : configuration_.settings.outputs) {
        if (glob_matches(rule.name, name)) {
            lay_over(result, rule);
        }
    }
    result.name = name;
    return result;
}

} // namespace scrim
