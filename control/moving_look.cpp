#include "control/moving_look.hpp"

#include <utility>

namespace scrim {
namespace {

/// The part of a look that moves with a key that animates.
const Member& moving_member(const Key& key) {
    return key.fade ? key.fade : key.member;
}

bool is_protected_content(const Key& key, const Goal& goal) {
    static const Key& content = window_key("content");
    return &key == &content && goal.is_protected();
}

} // namespace

MovingLook::MovingLook(std::string target, Goal goal)
    : target_(std::move(target)), goal_(std::move(goal)) {
    for (const Key& key : window_keys()) {
        show_goal(key);
    }
    show_switches();
}

void MovingLook::jump_to(Goal goal, Ended& ended) {
    const Goal before = std::exchange(goal_, std::move(goal));
    const bool newly_locked = goal_.is_locked() && !before.is_locked();
    for (const Key& key : window_keys()) {
        const bool newly_protected = is_protected_content(key, goal_) && !before.is_protected();
        if (newly_locked || newly_protected ||
            !same_result(before.states[key], goal_.states[key])) {
            skip_to_goal(key, ended);
        }
    }
    show_switches();
}

void MovingLook::move_to(Goal goal, const Change& change, Instant now,
                         const std::function<Box()>& bounds, Ended& ended) {
    std::vector<const Key*> replaced;
    std::vector<Transition> begun;
    for (const Edit& edit : change.edits) {
        const Key& key = *edit.key;
        const auto running = transitions_.find(&key);
        // A change that lies hidden under an earlier one does not disturb that one's transition.
        const bool hidden = goal.serials[key] != 0 && goal.serials[key] == goal_.serials[key];
        if (!key.animates || (hidden && running != transitions_.end())) {
            continue;
        }
        replaced.push_back(&key);
        if (change.duration.count() == 0) {
            continue;
        }
        if (running != transitions_.end()) {
            show_moment(running->second, now);
        }
        begun.push_back({&key, now, change.duration, change.easing, start_of(key, goal, bounds)});
    }
    jump_to(std::move(goal), ended);
    for (const Key* key : replaced) {
        skip_to_goal(*key, ended);
    }
    for (Transition& transition : begun) {
        show_moment(transition, now);
        transitions_.emplace(transition.key, std::move(transition));
    }
}

void MovingLook::advance(Instant now, Ended& ended) {
    for (auto next = transitions_.begin(); next != transitions_.end();) {
        const Transition& transition = (next++)->second;
        if (now - transition.start >= transition.duration) {
            skip_to_goal(*transition.key, ended);
        } else {
            show_moment(transition, now);
        }
    }
}

void MovingLook::finish(Ended& ended) {
    while (moving()) {
        skip_to_goal(*transitions_.begin()->first, ended);
    }
}

KeyState MovingLook::start_of(const Key& key, const Goal& goal,
                              const std::function<Box()>& bounds) const {
    if (is_protected_content(key, goal)) {
        return {};
    }
    KeyState start = moving_member(key).get(look_);
    if (is_set(start) || key.bound == nullptr) {
        return start;
    }
    start = static_cast<double>(bounds().*key.bound);
    return key.type.between(start, start, 0); // Within the key's range.
}

void MovingLook::skip_to_goal(const Key& key, Ended& ended) {
    if (transitions_.erase(&key) > 0) {
        ended.push_back({target_, std::string(key.name)});
    }
    show_goal(key);
}

void MovingLook::show_goal(const Key& key) {
    if (key.animates) {
        moving_member(key).put(look_, goal_.states[key]);
    }
}

void MovingLook::show_switches() {
    for (const Key& key : window_keys()) {
        if (key.member.is_of<WindowLook>() && (!key.animates || key.fade)) {
            key.member.put(look_, goal_.states[key]);
        }
    }
    look_.backdrop_is_requested =
        goal_.backdrop_is_requested && goal_.serials[window_key("backdrop")] == 0;
    static const Key& opacity = window_key("opacity");
    look_.ends_transparent = number_of(goal_.states[opacity]) == 0.0;
    if (look_.is_protected) {
        look_.content.clear();
    }
}

void MovingLook::show_moment(const Transition& transition, Instant now) {
    const Key& key = *transition.key;
    const double elapsed = std::chrono::duration<double>(now - transition.start) /
                           std::chrono::duration<double>(transition.duration);
    if (elapsed >= 1) {
        show_goal(key);
        return;
    }
    const double progress = elapsed > 0 ? transition.easing(static_cast<float>(elapsed)) : 0;
    moving_member(key).put(look_, key.type.between(transition.from, goal_.states[key], progress));
}

} // namespace scrim
