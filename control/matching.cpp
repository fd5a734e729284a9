#include "control/matching.hpp"

#include "control/authority.hpp"

#include <fnmatch.h>

#include <algorithm>

namespace scrim {
namespace {

/// Without its name it still matches `*`, or taking another's would free it from such rules.
bool fits_patterns(const WindowRule& rule, const WindowIdentity& window, bool has_name) {
    const auto fits = [](const std::optional<std::string>& pattern, bool is_of_kind,
                         const std::string& text) {
        return !pattern || (is_of_kind && glob_matches(*pattern, text));
    };
    const std::string no_name;
    return fits(rule.app_id, !window.is_layer, has_name ? window.app_id : no_name) &&
           fits(rule.layer_namespace, window.is_layer,
                has_name ? window.layer_namespace : no_name) &&
           fits(rule.title, !window.is_layer, window.title);
}

bool gives_away_name_of(const WindowRule& rule, const WindowIdentity& window) {
    const std::optional<std::string>& name = window.is_layer ? rule.layer_namespace : rule.app_id;
    return name && !name->empty() && name->find_first_of("*?[") != 0 &&
           (rule.user || rule.locks()) && glob_matches(*name, window.name());
}

} // namespace

bool glob_matches(const std::string& pattern, const std::string& text) {
    return pattern == text || fnmatch(pattern.c_str(), text.c_str(), 0) == 0;
}

bool matches(const WindowRule& rule, const WindowIdentity& window) {
    return fits_patterns(rule, window, rule.user || !window.is_impostor || window.client.trusted) &&
           may(window.client, action::MatchRule{rule});
}

bool target_matches(const WindowRule& patterns, const WindowIdentity& window) {
    return fits_patterns(patterns, window, patterns.user || !window.is_impostor) &&
           may(window.client, action::MatchRule{patterns});
}

bool is_impostor(std::span<const WindowRule> rules, const WindowIdentity& window) {
    bool is_given_away = false;
    for (const WindowRule& rule : rules) {
        if (gives_away_name_of(rule, window)) {
            if (may(window.client, action::MatchRule{rule})) {
                return false;
            }
            is_given_away = true;
        }
    }
    return is_given_away;
}

bool is_denied_a_lock(std::span<const WindowRule> rules, const WindowIdentity& window) {
    return !window.client.trusted && std::ranges::any_of(rules, [&](const WindowRule& rule) {
        return !rule.user && rule.locks() && fits_patterns(rule, window, true);
    });
}

} // namespace scrim
