#include "tests/e2e/rig.hpp"

namespace scrim::test {

Toplevel& Rig::open(const std::string& app_id, const Picture& picture) {
    return windows_.emplace_back(client, ToplevelOptions{.app_id = app_id}, picture);
}

Toplevel& Rig::open(const std::string& app_id, int x, int y, const Picture& picture) {
    configure("app:" + app_id, {"x=" + std::to_string(x), "y=" + std::to_string(y)});
    return open(app_id, picture);
}

Picture Rig::open_wall(Size size) {
    Picture card = test_card(size);
    open("wall", card);
    return card;
}

void Rig::close(const Toplevel& window) {
    windows_.remove_if([&](const Toplevel& each) { return &each == &window; });
    client.roundtrip();
}

void Rig::set(const std::string& target, const std::string& slot, const std::string& chain,
              const Command& options) const {
    ctl(joined({"set", target, slot, chain}, options));
}

void Rig::configure(const std::string& target, const Command& keys) const {
    ctl(joined({"window", target}, keys));
}

std::string Rig::target(const std::string& app_id) const {
    return "window:" + std::to_string(window(app_id).integer("id"));
}

testing::AssertionResult Rig::shows(const Picture& expected, int levels,
                                    const std::string& output) const {
    if (auto result = within_levels(grim(output), expected, levels); !result) {
        return result << " (from grim)";
    }
    return within_levels(screenshot(output), expected, levels) << " (from scrimctl)";
}

testing::AssertionResult Rig::shows(const Image& expected, int levels,
                                    const std::string& output) const {
    return shows(expected.picture(), levels, output);
}

testing::AssertionResult Rig::resembles(const Image& expected, double decibels,
                                        std::optional<Box> within) const {
    const Picture wanted = expected.picture();
    if (auto result = at_least_db(grim(), wanted, decibels, within); !result) {
        return result << " (from grim)";
    }
    return at_least_db(screenshot(), wanted, decibels, within) << " (from scrimctl)";
}

testing::AssertionResult Rig::comes_to_show(const Picture& expected, int levels,
                                            std::optional<Box> within) const {
    Picture seen;
    eventually([&] {
        seen = grim();
        return seen.size() == expected.size() && max_difference(seen, expected, within) <= levels;
    });
    return within_levels(seen, expected, levels, within);
}

std::unique_ptr<Process> start_waylandsink(const Rig& rig, const std::string& format) {
    // waylandsink waits only 100 ms for its first configure, and then breaks the protocol. A busy
    // machine can take longer, so it is started anew if that happened.
    std::unique_ptr<Process> player;
    eventually([&] {
        if (!player || player->err().find("never been configured") != std::string::npos) {
            player = rig.spawn({"gst-launch-1.0", "videotestsrc", "pattern=solid-color",
                                "foreground-color=0xff336699", "!",
                                "video/x-raw,width=160,height=100,format=" + format, "!",
                                "waylandsink"});
        }
        return !rig.rows("windows").empty();
    });
    return player;
}

Image glazed(const Image& wall, const Image& filtered, Box pane, Colour colour) {
    return over(replace(wall, filtered, pane), Image(solid(pane.size(), colour)), pane.x, pane.y);
}

testing::AssertionResult mentions(const std::string& text, const std::vector<std::string>& parts) {
    for (const std::string& part : parts) {
        if (text.find(part) == std::string::npos) {
            return testing::AssertionFailure() << "no \"" << part << "\" in:\n" << text;
        }
    }
    return testing::AssertionSuccess() << text;
}

testing::AssertionResult refused(const Ended& ended, const std::vector<std::string>& parts) {
    if (ended.status == 0 || ended.status >= 128 || mentions(ended.err, {"Sanitizer"}) ||
        mentions(ended.err, {"runtime error"})) {
        return testing::AssertionFailure() << "it ended with " << ended.status << ":\n"
                                           << ended.err;
    }
    return mentions(ended.err, parts);
}

} // namespace scrim::test
