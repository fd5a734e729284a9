#include "control/target.hpp"

#include "control/limits.hpp"
#include "filters/base/error.hpp"
#include "filters/chain/scanner.hpp"

#include <fmt/format.h>

#include <charconv>
#include <limits>
#include <set>

namespace scrim {
namespace {

[[noreturn]] void refuse_target(const std::string& text, std::string_view cause) {
    throw Error(ErrorKind::InvalidTarget, fmt::format("target {}: {}", in_quotes(text), cause));
}

/// A backslash before a comma is dropped. Any other is left for the glob.
std::vector<std::string> split_at_commas(std::string_view text) {
    std::vector<std::string> parts(1);
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == ',') {
            parts.emplace_back();
            continue;
        }
        if (text[i] == '\\' && i + 1 < text.size()) {
            ++i;
            parts.back() += text[i] != ',' ? "\\" : "";
        }
        parts.back() += text[i];
    }
    return parts;
}

/// Throws Error.
void read_match(RuleTarget& target) {
    std::vector<std::string> names{"pid"};
    for (const Key& key : window_keys()) {
        if (key.member.is_of<WindowRule>()) {
            names.emplace_back(key.name);
        }
    }
    const auto refuse = [](const std::string& cause) {
        throw Error(ErrorKind::InvalidTarget, cause);
    };
    std::set<std::string> given;
    for (const std::string& part : split_at_commas(target.pattern)) {
        const std::size_t equals = part.find('=');
        const std::string name = folded(part.substr(0, equals));
        if (equals == std::string::npos) {
            refuse(in_quotes(part) + R"( is not KEY=PATTERN; write \, for a comma in a pattern)");
        } else if (std::ranges::find(names, name) == names.end()) {
            refuse("unknown pattern " + in_quotes(name) + suggestion_or_list(name, names));
        } else if (!given.insert(name).second) {
            refuse(in_quotes(name) + " is given twice");
        }
        const Scalar value = part.substr(equals + 1);
        if (name == "pid") {
            target.process = to_whole(name, value, {1, std::numeric_limits<int>::max()});
        } else {
            const Key& key = window_key(name);
            key.member.put(target.patterns, key.type.read(name, value));
        }
    }
    if (const std::string_view objection = target.patterns.objection(); !objection.empty()) {
        refuse(fmt::format("it can never match: {}", objection));
    }
}

} // namespace

RuleTarget RuleTarget::parse(const std::string& text) {
    if (text.size() > most_target_bytes) {
        throw Error(ErrorKind::LimitExceeded,
                    fmt::format("the target is longer than {} bytes", most_target_bytes));
    }
    const std::vector<std::string> kinds{"output", "app", "layer", "window", "match"};
    constexpr std::string_view forms =
        "write output:NAME, app:APP_ID, layer:NAMESPACE, window:ID or match:KEY=PATTERN";
    const std::size_t colon = text.find(':');
    if (colon == std::string::npos) {
        refuse_target(text, fmt::format("it has no colon; {}", forms));
    }
    const std::string kind = folded(text.substr(0, colon));
    const auto found = std::ranges::find(kinds, kind);
    if (found == kinds.end()) {
        refuse_target(text, "unknown kind " + in_quotes(kind) + suggestion_or_list(kind, kinds));
    }
    RuleTarget target{static_cast<Kind>(found - kinds.begin()), text.substr(colon + 1)};
    if (target.pattern.empty()) {
        refuse_target(text, fmt::format("nothing follows the colon; {}", forms));
    }
    if (target.pattern.find('\0') != std::string::npos) {
        refuse_target(text, "it holds a NUL character");
    }
    if (target.kind == Kind::Window) {
        const char* const end = target.pattern.data() + target.pattern.size();
        const auto read = std::from_chars(target.pattern.data(), end, target.window);
        if (read.ec != std::errc{} || read.ptr != end) {
            refuse_target(text, "a window's id is a number from \"scrimctl windows\"; for names "
                                "and globs use app:");
        }
        target.pattern = std::to_string(target.window);
    } else if (target.kind == Kind::App) {
        target.patterns.app_id = target.pattern;
    } else if (target.kind == Kind::Layer) {
        target.patterns.layer_namespace = target.pattern;
    } else if (target.kind == Kind::Match) {
        try {
            read_match(target);
        } catch (const Error& error) {
            refuse_target(text, error.what());
        }
    }
    return target;
}

bool RuleTarget::is_glob() const {
    return pattern.find_first_of("*?[") != std::string::npos;
}

bool RuleTarget::matches_output(const std::string& name) const {
    return is_output() && glob_matches(pattern, name);
}

bool RuleTarget::matches_window(WindowId id, const WindowIdentity& identity) const {
    if (kind == Kind::Window) {
        return id == window;
    }
    return !is_output() && (!process || process == identity.client.process) &&
           target_matches(patterns, identity);
}

bool RuleTarget::covers(const RuleTarget& other) const {
    return kind == other.kind && glob_matches(pattern, other.pattern);
}

std::vector<const Key*> RuleTarget::slots() const {
    std::vector<const Key*> keys;
    for (const std::string& name :
         names_of(is_output() ? output_keys() : window_keys(), &Key::is_slot)) {
        keys.push_back(&window_key(name));
    }
    return keys;
}

const Key& RuleTarget::slot(const std::string& name) const {
    const std::string word = folded(name);
    const Key* const key = find_key(window_keys(), word);
    if (key == nullptr || !key->is_slot()) {
        throw Error(ErrorKind::InvalidSlot,
                    "unknown slot " + in_quotes(name) +
                        suggestion_or_list(word, names_of(window_keys(), &Key::is_slot)));
    }
    if (is_output() && find_key(output_keys(), word) == nullptr) {
        throw Error(ErrorKind::InvalidSlot,
                    fmt::format("an output has no slot {}, only \"content\"", in_quotes(word)));
    }
    return *key;
}

} // namespace scrim
