// The real Service over a Control that prints what it is asked, a line each, on standard output.
// Usage: bus-recorder system|session FIFO. Lines written to FIFO stand for what happens in a
// compositor.

#include "dbus/service.hpp"
#include "filters/base/error.hpp"
#include "filters/base/hash.hpp"
#include "tests/support/system_calls.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>

#include <array>
#include <optional>
#include <utility>

namespace scrim::test {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::string_literals;

void say(const std::string& line) {
    fmt::print("{}\n", line);
    std::fflush(stdout);
}

std::string text_of(const Timing& timing) {
    return fmt::format("{}ms {}", timing.duration.count(), timing.easing);
}

std::string text_of(const SetEffect& set) {
    std::string text =
        fmt::format("set {} {} [{}] {}", set.target, set.slot, set.chain, text_of(set.timing));
    for (const Box& box : set.regions) {
        text += fmt::format(" {},{},{},{}", box.x, box.y, box.width, box.height);
    }
    return text + (set.hold ? " hold" : "");
}

std::string text_of(const ClearEffect& clear) {
    return fmt::format("clear {} [{}] {}", clear.target, clear.slot, text_of(clear.timing));
}

std::string text_of(const ConfigureWindow& window) {
    constexpr std::array types{"bool", "int", "double", "text"};
    std::string text = fmt::format("window {} {}", window.target, text_of(window.timing));
    for (const auto& [key, value] : window.keys) {
        text += fmt::format(" {}={}:{}", key, types.at(value.index()),
                            std::visit([](auto held) { return fmt::format("{}", held); }, value));
    }
    return text;
}

Record window_record(std::int64_t id) {
    const auto whole = [](std::int64_t number) { return KeyValue(number); };
    return {{"id", id},
            {"pid", whole(4321)},
            {"user", whole(1000)},
            {"x", whole(10)},
            {"y", whole(-20)},
            {"width", whole(300)},
            {"height", whole(200)},
            {"z", whole(5)},
            {"opacity", 0.5},
            {"corner-radius", 24.0},
            {"depth", 0.25},
            {"visible", true},
            {"protected", false},
            {"locked", true},
            {"fit", false},
            {"focus", true},
            {"app-id", "media"s},
            {"title", "Radio"s},
            {"namespace", ""s},
            {"output", "HDMI-A-1"s},
            {"content", "none"s},
            {"backdrop", "blur(16px)"s},
            {"surround", "none"s}};
}

std::uint64_t stamp_of(const Record& record) {
    Hash hash;
    for (const auto& [name, value] : record) {
        hash.add(std::hash<KeyValue>()(value));
    }
    return hash.value();
}

/// `fail:N` throws the Nth ErrorKind; `fail:std` and `fail:int` throw what is no Error.
void fail_if_asked(const std::string& target) {
    if (target == "fail:std") {
        throw std::logic_error("out of luck");
    }
    if (target == "fail:int") {
        throw 7;
    }
    if (target.starts_with("fail:")) {
        throw Error(static_cast<ErrorKind>(std::stoi(target.substr(5))), "no \xff\x1b good");
    }
}

class Recorder : public Control {
public:
    explicit Recorder(BusKind kind)
        : service_(*this, kind, [](const std::string& text) { say("log " + text); }) {
        catalogue_.add_preset("recorded", "sepia(0.3)");
        windows_[1] = window_record(1);
    }

    /// A change of `app:slow` ends only at the event `finish`.
    void apply(std::vector<Request> requests, const std::string& /*caller*/, Done done) override {
        std::string line = "apply";
        std::vector<std::uint32_t> matched;
        for (const Request& request : requests) {
            std::visit(
                [&](const auto& each) {
                    fail_if_asked(each.target);
                    line += " | " + text_of(each);
                    if (each.timing.duration.count() > 0 && each.target == "window:1") {
                        transition_end_ = Clock::now() + each.timing.duration;
                    }
                },
                request);
            if (const auto* set = std::get_if<SetEffect>(&request)) {
                windows_.at(1)["content"] = set->chain;
            }
            matched.push_back(static_cast<std::uint32_t>(matched.size()) + 2);
        }
        say(line);
        if (line.find("app:slow") != std::string::npos) {
            unfinished_ = [done, matched] { done({matched}); };
        } else {
            done({matched});
        }
    }
    void release(const std::string& caller) override { say("release " + caller); }
    /// Each is pressed at once.
    void grab_keys(const std::vector<std::string>& keys, const std::string& caller) override {
        for (const std::string& key : keys) {
            service_.key(caller, key, true);
        }
    }
    void release_keys(const std::string& caller) override { say("keys of " + caller); }
    std::string effect(const std::string& target, const std::string& slot) const override {
        fail_if_asked(target);
        return std::get<std::string>(windows_.at(1).at(slot));
    }
    std::vector<Record> windows() const override {
        std::vector<Record> result;
        result.reserve(windows_.size());
        for (const auto& [id, window] : windows_) {
            result.push_back(window);
        }
        return result;
    }
    std::vector<Stamp> window_stamps() const override {
        ++comparisons_;
        std::vector<Stamp> stamps;
        stamps.reserve(windows_.size());
        for (const auto& [id, window] : windows_) {
            stamps.emplace_back(id, stamp_of(window));
        }
        return stamps;
    }
    std::optional<StampedRecord> window(std::uint64_t id) const override {
        ++windows_read_;
        const auto found = windows_.find(static_cast<int>(id));
        if (found == windows_.end()) {
            return std::nullopt;
        }
        return StampedRecord{stamp_of(found->second), found->second};
    }
    std::vector<Record> outputs() const override {
        return {{{"name", "HDMI-A-1"s},
                 {"enabled", true},
                 {"mode", "1920x720@60"s},
                 {"transform", "normal"s},
                 {"scale", scale_},
                 {"x", std::int64_t{0}},
                 {"y", std::int64_t{0}},
                 {"width", std::int64_t{1280}},
                 {"height", std::int64_t{480}},
                 {"background", "#000000"s},
                 {"frame-budget", 0.0},
                 {"content", "none"s}}};
    }
    std::vector<Record> stats() const override {
        say("stats");
        return {{{"name", "HDMI-A-1"s},
                 {"frames", std::int64_t{12}},
                 {"passes", std::int64_t{3}},
                 {"pixels-shaded", std::int64_t{4096}},
                 {"bytes-moved", std::int64_t{5'000'000'000}},
                 {"quality", std::int64_t{1}}}};
    }
    const Catalogue& catalogue() const override {
        say("catalogue");
        return catalogue_;
    }
    std::string explain(const std::string& output) const override {
        return fmt::format("passes of [{}]\n  draw {}\n", output,
                           std::get<std::string>(windows_.at(1).at("title")));
    }
    /// Red is x, green is y, and blue tells whether it is unfiltered.
    Picture screenshot(const std::string& output, bool unfiltered) override {
        say(fmt::format("screenshot [{}]", output));
        Picture picture = Picture::blank({256, 200});
        for (int i = 0; i < 256 * 200; ++i) {
            std::uint8_t* pixel = picture.at(i % 256, i / 256);
            pixel[0] = static_cast<std::uint8_t>(i % 256);
            pixel[1] = static_cast<std::uint8_t>(i / 256);
            pixel[2] = unfiltered ? 1 : 0;
            pixel[3] = 255;
        }
        return picture;
    }
    Picture screenshot_window(const std::string& target, bool unfiltered) override {
        return screenshot(target, unfiltered);
    }
    void reload(Done done) override {
        say("reload");
        service_.reloaded("");
        done({});
    }

    void run(const Descriptor& events) {
        std::array<pollfd, 2> sources{{{service_.fd(), POLLIN}, {events.get(), POLLIN}}};
        std::string pending;
        while (running_) {
            checked(poll(sources.data(), sources.size(), transition_end_ ? 5 : -1), "poll");
            if (transition_end_ && Clock::now() >= *transition_end_) {
                transition_end_.reset();
                say("transition ended");
                service_.transition_ended({"window:1", "content"});
            }
            if (sources[0].revents != 0) {
                ++dispatches_;
                service_.dispatch();
            }
            if (sources[1].revents != 0) {
                std::array<char, 4096> bytes{};
                pending.append(bytes.data(),
                               checked(read(events.get(), bytes.data(), bytes.size()), "read"));
            }
            for (std::size_t end = 0; (end = pending.find('\n')) != std::string::npos;) {
                happen(pending.substr(0, end));
                pending.erase(0, end + 1);
            }
        }
    }

private:
    void happen(const std::string& line) {
        const std::string verb = line.substr(0, line.find(' '));
        const std::string rest = line.substr(std::min(verb.size() + 1, line.size()));
        if (verb == "mark") {
            say(fmt::format("mark {} {} {} {}", rest, dispatches_, comparisons_, windows_read_));
            return;
        }
        if (verb == "add") {
            windows_[std::stoi(rest)] = window_record(std::stoi(rest));
        } else if (verb == "finish") {
            std::exchange(unfinished_, {})();
        } else if (verb == "remove") {
            windows_.erase(std::stoi(rest));
        } else if (verb == "title") {
            windows_.at(1)["title"] = rest;
        } else if (verb == "scale") {
            scale_ = std::stod(rest);
        } else if (verb == "quality") {
            service_.quality_changed("HDMI-A-1", std::stoi(rest));
        } else if (verb == "reloaded") {
            service_.reloaded(rest);
        } else if (verb == "storm") { // Far more than a socket holds.
            for (int i = 0; i < 40000; ++i) {
                windows_.at(1)["title"] = std::string(1000, 'x') + std::to_string(i);
                service_.state_changed();
                service_.transition_ended({"window:1", "x"});
                service_.dispatch();
            }
        }
        running_ = verb != "quit";
        service_.state_changed();
    }

    Catalogue catalogue_;
    std::map<int, Record> windows_;
    double scale_ = 1.5;
    std::optional<Clock::time_point> transition_end_;
    bool running_ = true;
    int dispatches_ = 0;
    mutable int comparisons_ = 0; ///< Calls of `window_stamps`.
    mutable int windows_read_ = 0;
    std::function<void()> unfinished_;
    Service service_;
};

} // namespace
} // namespace scrim::test

int main(int count, char** arguments) {
    using namespace scrim;
    if (count != 3) {
        return 2;
    }
    const Descriptor events = test::opened(open(arguments[2], O_RDWR | O_CLOEXEC));
    test::Recorder(std::string_view(arguments[1]) == "system" ? BusKind::System : BusKind::Session)
        .run(events);
}
