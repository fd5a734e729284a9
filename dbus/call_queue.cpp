#include "dbus/call_queue.hpp"

#include "filters/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace scrim::bus {

void CallQueue::add(const std::string& caller, Call call) {
    if (const auto found = lines_.find(caller); found != lines_.end()) {
        const Line& line = found->second;
        if (line.calls.size() >= most_calls_of_a_caller ||
            line.bytes + call.bytes > most_bytes_of_a_caller) {
            throw Error(ErrorKind::LimitExceeded,
                        fmt::format("a caller may have {} calls or {} MiB waiting; wait for "
                                    "replies before sending more",
                                    most_calls_of_a_caller, most_bytes_of_a_caller >> 20U));
        }
        if (bytes_ + call.bytes > most_bytes) {
            throw Error(ErrorKind::LimitExceeded,
                        fmt::format("all callers together may have {} MiB of calls waiting; wait "
                                    "for a reply before sending more",
                                    most_bytes >> 20U));
        }
    }
    append(caller, std::move(call));
}

void CallQueue::append(const std::string& caller, Call call) {
    Line& line = lines_[caller];
    if (line.calls.empty()) {
        turns_.push_back(caller);
    }
    line.bytes += call.bytes;
    bytes_ += call.bytes;
    line.calls.push_back(std::make_shared<Call>(std::move(call)));
}

void CallQueue::close(const std::string& caller, std::function<void()> then) {
    const auto found = lines_.find(caller);
    if (found == lines_.end()) {
        then();
        return;
    }
    // The first stays, since it may have begun.
    Line& line = found->second;
    const auto dropped = std::stable_partition(line.calls.begin() + 1, line.calls.end(),
                                               [](const auto& call) { return !call->only_reads; });
    for (auto call = dropped; call != line.calls.end(); ++call) {
        line.bytes -= (*call)->bytes;
        bytes_ -= (*call)->bytes;
    }
    line.calls.erase(dropped, line.calls.end());
    append(caller, {.begin = [this, caller, then = std::move(then)] {
               finish(caller);
               then();
           }});
}

void CallQueue::begin_next() {
    // A copy, since finishing takes it out of its line.
    const std::shared_ptr<Call> call = lines_.at(turns_.front()).calls.front();
    turns_.pop_front();
    call->begin();
}

void CallQueue::finish(const std::string& caller) {
    Line& line = lines_.at(caller);
    line.bytes -= line.calls.front()->bytes;
    bytes_ -= line.calls.front()->bytes;
    line.calls.pop_front();
    if (line.calls.empty()) {
        lines_.erase(caller);
    } else {
        turns_.push_back(caller);
    }
}

} // namespace scrim::bus
