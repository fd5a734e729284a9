#pragma once

#include <cstddef>
#include <cstdint>
#include <list>
#include <unordered_map>
#include <utility>

namespace scrim {

/// A cache that is bounded in bytes, and drops what was used longest ago. A value stays where it is
/// until it is dropped.
template <typename Key, typename Value>
class RecentlyUsed {
public:
    RecentlyUsed() = default;
    RecentlyUsed(const RecentlyUsed&) = delete;
    RecentlyUsed& operator=(const RecentlyUsed&) = delete;

    std::size_t bytes() const { return bytes_; }

    /// Counts as a use. Null if there is none.
    Value* find(const Key& key) {
        const auto found = places_.find(key);
        if (found == places_.end()) {
            return nullptr;
        }
        entries_.splice(entries_.begin(), entries_, found->second);
        found->second->round = round_;
        return &found->second->value;
    }

    /// `key` must be new.
    Value& add(const Key& key, Value value, std::size_t bytes) {
        entries_.push_front({key, std::move(value), bytes, round_});
        places_.emplace(key, entries_.begin());
        bytes_ += bytes;
        return entries_.front().value;
    }

    void grow(const Key& key, std::size_t bytes) {
        places_.at(key)->bytes += bytes;
        bytes_ += bytes;
    }

    /// Spares what was used since the last call, since dropping that would only bring it back.
    void trim_to(std::size_t most_bytes) {
        while (bytes_ > most_bytes && entries_.back().round != round_) {
            drop(std::prev(entries_.end()));
        }
        ++round_;
    }

    template <typename Test>
    void drop_if(Test test) {
        for (auto entry = entries_.begin(); entry != entries_.end();) {
            entry = test(entry->value) ? drop(entry) : std::next(entry);
        }
    }

private:
    struct Entry {
        Key key;
        Value value;
        std::size_t bytes = 0;
        std::uint64_t round = 0;
    };
    using Place = typename std::list<Entry>::iterator;

    Place drop(Place entry) {
        bytes_ -= entry->bytes;
        places_.erase(entry->key);
        return entries_.erase(entry);
    }

    std::list<Entry> entries_; ///< The latest used comes first.
    std::unordered_map<Key, Place> places_;
    std::size_t bytes_ = 0;
    std::uint64_t round_ = 0;
};

} // namespace scrim
