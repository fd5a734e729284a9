#pragma once

#include "control/look.hpp"

namespace scrim {

/// Whether the user is entering text. Many apps never say that a field is in use, so a run of
/// characters counts too. One alone does not, since it may be a launcher's shortcut.
class Typing {
public:
    void set_field_in_use(bool in_use) { field_in_use_ = in_use; }
    void note_character(Instant now) {
        characters_ = now - last_character_at_ < longest_pause ? std::min(characters_ + 1, 2) : 1;
        last_character_at_ = now;
    }
    /// As Enter does, or a change of focus.
    void end_run() { characters_ = 0; }

    bool is_under_way(Instant now) const {
        return field_in_use_ || (characters_ > 1 && now - last_character_at_ < longest_pause);
    }

private:
    static constexpr std::chrono::seconds longest_pause{3};

    bool field_in_use_ = false;
    int characters_ = 0;
    Instant last_character_at_;
};

} // namespace scrim
