#pragma once

#include "compositor/output/output.hpp"

namespace scrim {

/// Every output, in the order in which they came. The look-ups give null if there is none.
class OutputList {
public:
    auto begin() const { return outputs_.begin(); }
    auto end() const { return outputs_.end(); }
    bool empty() const { return outputs_.empty(); }

    /// The first in use whose name matches the glob.
    Output* named(const std::string& pattern) const;
    Output* of(const wlr_output* device) const;
    /// The one in use at a point of the layout.
    Output* at(Point position) const;
    /// Of the largest.
    std::int64_t most_pixels() const;

    Output& add(std::unique_ptr<Output> output) {
        return *outputs_.emplace_back(std::move(output));
    }
    void remove(const Output& output);
    /// Any of them may have something new to show.
    void schedule_frames() const;

private:
    Output* first(const std::function<bool(const Output&)>& test) const;

    std::vector<std::unique_ptr<Output>> outputs_;
};

} // namespace scrim
