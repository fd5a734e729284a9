#include "compositor/shell/focus.hpp"

#include <algorithm>
#include <utility>

namespace scrim {

bool Focus::Entry::may_have_it() const {
    return window.shown && window.takes_input && window.takes_focus && !modal_above;
}

void Focus::update(std::span<const FocusCandidate> stack) {
    remember(stack);
    const Entry* before = find(holder_);
    const Entry* next = next_holder();
    // Someone with only a remote control could not get the keyboard back by a click.
    if (next == nullptr && holder_ && (before == nullptr || !before->gave_up)) {
        for (Entry& entry : entries_) {
            entry.gave_up = entry.gave_up && entry.newly_shown;
        }
        next = next_holder();
    }
    holder_.reset();
    if (next != nullptr) {
        holder_ = next->window.id;
        entries_[index_of_.at(next->window.id)].had_it_at = ++updates_;
    }
}

void Focus::remember(std::span<const FocusCandidate> stack) {
    std::vector<Entry> entries;
    std::unordered_map<Id, std::size_t> index_of;
    std::unordered_map<const void*, Id> modal_on;
    for (auto window = stack.rbegin(); window != stack.rend(); ++window) {
        const Entry* known = find(window->id);
        Entry entry = known != nullptr ? *known : Entry{};
        entry.newly_shown = window->shown && !entry.window.shown;
        if (entry.newly_shown) {
            entry.in_use = false;
            entry.gave_up = !window->takes_focus_by_appearing;
        }
        entry.window = *window;
        entry.modal_above.reset();
        if (const auto modal = modal_on.find(window->output); modal != modal_on.end()) {
            entry.modal_above = modal->second;
        } else if (window->shown && window->modal) {
            modal_on.emplace(window->output, window->id);
        }
        index_of.emplace(window->id, entries.size());
        entries.push_back(entry);
    }
    entries_ = std::move(entries);
    index_of_ = std::move(index_of);
}

/// The latest to have had the keyboard that still wants it. A modal stands in for those under it.
const Focus::Entry* Focus::last_holder() const {
    const Entry* found = nullptr;
    std::uint64_t latest = 0;
    for (const Entry& entry : entries_) {
        const Entry* heir = entry.modal_above ? find(entry.modal_above) : &entry;
        if (entry.had_it_at > latest && entry.window.shown && heir->wants_it()) {
            found = heir;
            latest = entry.had_it_at;
        }
    }
    return found;
}

const Focus::Entry* Focus::next_holder() const {
    const Entry* next = find(holder_);
    next = next != nullptr && next->wants_it() ? next : nullptr;
    const auto newcomer = std::ranges::find_if(
        entries_, [](const Entry& entry) { return entry.newly_shown && entry.gets_it_unasked(); });
    if (newcomer != entries_.end() && (next == nullptr || newcomer->window.z >= next->window.z ||
                                       (next->window.is_overlay && !next->in_use))) {
        next = &*newcomer;
    }
    next = next != nullptr ? next : last_holder();
    for (const Entry& entry : entries_) {
        if (&entry == next || (entry.window.holds_focus && entry.wants_it()) ||
            (next == nullptr && entry.gets_it_unasked())) {
            return &entry;
        }
    }
    return nullptr;
}

bool Focus::give(Id id) {
    const auto found = index_of_.find(id);
    if (found == index_of_.end() || !entries_[found->second].may_have_it()) {
        return false;
    }
    holder_ = id;
    entries_[found->second].gave_up = false;
    entries_[found->second].in_use = true;
    return true;
}

void Focus::give_up(Id id) {
    if (const auto found = index_of_.find(id); found != index_of_.end()) {
        entries_[found->second].gave_up = true;
    }
}

void Focus::note_typing() {
    if (holder_) {
        entries_[index_of_.at(*holder_)].in_use = true;
    }
}

bool Focus::is_under_modal(Id id) const {
    const Entry* entry = find(id);
    return entry != nullptr && entry->window.shown && entry->modal_above;
}

bool Focus::is_barred(Id id) const {
    const Entry* entry = find(id);
    return entry != nullptr && (entry->modal_above || !entry->window.takes_input);
}

const Focus::Entry* Focus::find(std::optional<Id> id) const {
    const auto found = id ? index_of_.find(*id) : index_of_.end();
    return found != index_of_.end() ? &entries_[found->second] : nullptr;
}

} // namespace scrim
