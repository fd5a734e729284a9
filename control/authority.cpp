#include "control/authority.hpp"

#include <algorithm>

namespace scrim {
namespace {

bool is_among(const Identity& who, const Users& users) {
    return std::ranges::find(users, who.user) != users.end();
}

bool permits(const Identity& who, const action::UseProtocol& use) {
    const Permission permission = use.key.value_or(Permission{.trusted = !use.is_off_by_default});
    return !who.sandbox && (permission.everyone || (permission.trusted && who.trusted) ||
                            is_among(who, permission.users));
}

bool permits(const Identity& who, const action::MatchRule& match) {
    return match.rule.user ? *match.rule.user == who.user : who.trusted || !match.rule.locks();
}

bool permits(const Identity& who, const action::ShowOn& show) {
    return who.trusted || !show.output.users || is_among(who, *show.output.users);
}

bool permits(const Identity& who, const action::Interrupt& interrupt) {
    return who.trusted || who.is_same_party_as(interrupt.typist) ||
           interrupt.was_launched_by_typist;
}

bool permits(const Identity& who, const action::LeaveBox& leave) {
    return who.trusted || leave.user_opened_it;
}

bool permits(const Identity& who, const action::ReadClipboard& read) {
    return who.trusted || who.is_same_party_as(read.owner) || read.user_engaged_it;
}

bool permits(const Identity& who, const action::SetClipboard& set) {
    return set.user_engaged_it || (who.trusted && set.has_keyboard);
}

} // namespace

bool may(const Identity& who, const Action& action) {
    return std::visit([&](const auto& asked) { return permits(who, asked); }, action);
}

} // namespace scrim
