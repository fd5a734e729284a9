#include "compositor/output/output_list.hpp"

#include <fnmatch.h>

namespace scrim {

Output* OutputList::first(const std::function<bool(const Output&)>& test) const {
    const auto found =
        std::ranges::find_if(outputs_, [&](const auto& output) { return test(*output); });
    return found != outputs_.end() ? found->get() : nullptr;
}

Output* OutputList::named(const std::string& pattern) const {
    return first([&](const Output& output) {
        return output.in_use() && fnmatch(pattern.c_str(), output.device().name, 0) == 0;
    });
}

Output* OutputList::of(const wlr_output* device) const {
    return first([&](const Output& output) { return &output.device() == device; });
}

Output* OutputList::at(Point position) const {
    return first([&](const Output& output) {
        const Box box = output.box();
        return output.in_use() && position.x >= box.x && position.x < box.right() &&
               position.y >= box.y && position.y < box.bottom();
    });
}

std::int64_t OutputList::most_pixels() const {
    std::int64_t most = 0;
    for (const auto& output : outputs_) {
        most = std::max(most, Box::of(output->pixels()).pixels());
    }
    return most;
}

void OutputList::remove(const Output& output) {
    std::erase_if(outputs_, [&](const auto& held) { return held.get() == &output; });
}

void OutputList::schedule_frames() const {
    for (const auto& output : outputs_) {
        output->presenter().schedule();
    }
}

} // namespace scrim
