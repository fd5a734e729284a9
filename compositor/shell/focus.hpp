#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

namespace scrim {

/// What decides whether a window gets input, and the keyboard.
struct FocusCandidate {
    std::uint64_t id = 0;
    const void* output = nullptr; ///< Only compared.
    int z = 0;
    bool shown = true;
    bool takes_input = true;
    bool takes_focus = true;
    bool takes_focus_by_appearing = true;
    bool holds_focus = false; ///< While it shows, no window under it gets the keyboard.
    bool modal = false;
    bool locked = false;     ///< Unless it is modal, it gets the keyboard only when it is given it.
    bool is_overlay = false; ///< Its z does not keep the keyboard from a new window.
};

/// Who has the keyboard, who had it, and who may get input at all.
class Focus {
public:
    using Id = std::uint64_t;

    /// Takes all the windows, bottom first, and settles who has the keyboard. What the three
    /// methods below ask for is settled by the next call.
    void update(std::span<const FocusCandidate> stack);
    /// A user or a caller chose this window. False if it may not have the keyboard.
    bool give(Id id);
    /// Until it is chosen or shown anew, it inherits the keyboard only if no other window can.
    void give_up(Id id);
    /// The user typed into the window that has the keyboard, so that is no mere overlay.
    void note_typing();

    std::optional<Id> holder() const { return holder_; }
    bool is_under_modal(Id id) const;
    /// It is to get no pointer, touch or keyboard.
    bool is_barred(Id id) const;

private:
    struct Entry {
        FocusCandidate window{.shown = false};
        std::optional<Id> modal_above; ///< The topmost on its output.
        std::uint64_t had_it_at = 0;   ///< Larger is later, and 0 is never.
        bool newly_shown = false;
        bool in_use = false;
        bool gave_up = false;

        bool may_have_it() const;
        bool wants_it() const { return may_have_it() && !gave_up; }
        bool gets_it_unasked() const { return wants_it() && (!window.locked || window.modal); }
    };

    void remember(std::span<const FocusCandidate> stack);
    const Entry* find(std::optional<Id> id) const;
    const Entry* last_holder() const;
    const Entry* next_holder() const;

    std::vector<Entry> entries_; ///< Topmost first.
    std::unordered_map<Id, std::size_t> index_of_;
    std::optional<Id> holder_;
    std::uint64_t updates_ = 0;
};

} // namespace scrim
