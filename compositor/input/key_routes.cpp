#include "compositor/input/key_routes.hpp"

#include "control/matching.hpp"
#include "filters/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace scrim {

bool KeyStroke::is(const KeyCombination& combination) const {
    if (combination.keysym == 0) {
        return combination.code == code && combination.modifiers == modifiers;
    }
    // Shift and the slash key are both "Shift+slash" and "question".
    return (combination.keysym == plain_keysym && combination.modifiers == modifiers) ||
           (combination.keysym == keysym && keysym != plain_keysym &&
            combination.modifiers == (modifiers & ~consumed));
}

void KeyGrabs::grab(const std::string& caller, const std::vector<std::string>& keys) {
    const auto check_count = [](std::size_t count) {
        if (count > most_per_caller) {
            throw Error(ErrorKind::LimitExceeded,
                        fmt::format("a caller may grab {} keys", most_per_caller));
        }
    };
    check_count(keys.size());
    std::vector<Grab> grabs = grabs_;
    for (const std::string& key : keys) {
        const KeyCombination combination = KeyCombination::parse(key);
        std::erase_if(grabs, [&](const Grab& old) {
            return old.combination == combination && old.caller == caller;
        });
        grabs.push_back({caller, key, combination});
    }
    check_count(std::ranges::count(grabs, caller, &Grab::caller));
    grabs_ = std::move(grabs);
}

void KeyGrabs::release(const std::string& caller) {
    std::erase_if(grabs_, [&](const Grab& grab) { return grab.caller == caller; });
}

std::optional<KeyPlace> KeyGrabs::place_for(const KeyStroke& stroke) const {
    for (auto grab = grabs_.rbegin(); grab != grabs_.rend(); ++grab) {
        if (stroke.is(grab->combination)) {
            return KeyPlace{
                .kind = KeyPlace::Kind::Caller, .caller = grab->caller, .key = grab->key};
        }
    }
    return std::nullopt;
}

std::optional<KeyPlace> ruled_place_for(const KeyStroke& stroke, std::span<const KeyRule> rules,
                                        std::span<const KeyWindow> windows) {
    const auto rank = [](const KeyWindow& window) {
        return std::pair(window.focused, window.shown);
    };
    for (auto rule = rules.rbegin(); rule != rules.rend(); ++rule) {
        if (std::ranges::none_of(rule->keys,
                                 [&](const KeyCombination& key) { return stroke.is(key); })) {
            continue;
        }
        const KeyWindow* best = nullptr;
        for (const KeyWindow& window : windows) {
            if (matches(rule->window, window.identity) &&
                (best == nullptr || rank(window) >= rank(*best))) {
                best = &window;
            }
        }
        if (best != nullptr) {
            return best->focused ? KeyPlace{KeyPlace::Kind::Focus}
                                 : KeyPlace{KeyPlace::Kind::Window, best->id};
        }
    }
    return std::nullopt;
}

} // namespace scrim
