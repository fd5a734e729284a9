#include "tests/e2e/rig.hpp"
#include "tests/locked/lamp.hpp"
#include "tests/support/seeds.hpp"
#include "tests/support/virtual_input.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>

namespace scrim::test {
namespace {

constexpr Size cluster{128, 96};
constexpr int lamp_x = 36;
constexpr int lamp_y = 24;
constexpr int steps_per_run = 40;
/// No window and no chain of this test makes this colour but by copying it.
constexpr Colour watermark{0.8, 0.1, 0.9};
constexpr Box mark{12, 12, 8, 8};

constexpr const char* cluster_rules = R"toml(
[[window]]
app-id = "lamp"
x = 36
y = 24
locked = true

[[window]]
app-id = "camera"
locked = true

[[window]]
namespace = "alarm"
locked = true
)toml";

/// Does to a screen what callers and clients can.
class Meddler {
public:
    Meddler(Rig& rig, unsigned seed) : rig_(rig), random_(seed) {}

    void act() {
        constexpr std::array actions{
            &Meddler::set_effect,  &Meddler::set_effect,    &Meddler::set_effect,
            &Meddler::set_key,     &Meddler::set_key,       &Meddler::open_window,
            &Meddler::open_window, &Meddler::change_window, &Meddler::change_window,
            &Meddler::open_layer,  &Meddler::change_output, &Meddler::disturb_file,
            &Meddler::click,       &Meddler::leave};
        (this->*actions.at(below(actions.size())))();
        client_.roundtrip();
    }

    std::vector<std::string> done;
    int calls = 0;
    int calls_granted = 0;

private:
    int below(std::size_t count) { return static_cast<int>(random_() % count); }
    template <typename Item = std::string>
    Item one_of(const std::vector<Item>& items) {
        return items[below(items.size())];
    }
    Picture paint(Size size = cluster) {
        return solid(size, one_of<Colour>({lamp_amber, lamp_amber, black, white, green, smoke}));
    }
    std::string window_target() {
        return one_of({"app:lamp", "app:camera", "app:other", "app:other", "app:wall", "app:*",
                       "layer:*", fmt::format("window:{}", 1 + below(12))});
    }
    /// It must succeed, or be refused with one of the `excuses`. Returns whether it succeeded.
    bool run(const Command& command, const std::vector<std::string>& excuses) {
        done.push_back(fmt::format("{}", fmt::join(command, " ")));
        const Ended ended = rig_.run(command);
        const bool is_excused =
            ended.status == 1 && std::ranges::any_of(excuses, [&](const std::string& excuse) {
                return ended.err.find(excuse) != std::string::npos;
            });
        EXPECT_TRUE(ended.status == 0 || is_excused)
            << done.back() << " ended with " << ended.status << ": " << ended.err;
        return ended.status == 0;
    }

    /// Only what a lock guards may be denied, and only for a target that may be locked.
    void call(const std::string& verb, const std::string& target, const Command& rest,
              bool is_guarded, std::vector<std::string> excuses = {}) {
        if (target.starts_with("window:")) {
            excuses.emplace_back("there is no window");
        }
        if (is_guarded && target != "app:other" && target != "app:wall" && target != "output:*") {
            excuses.emplace_back("is locked by the configuration");
        }
        const bool granted =
            run(joined({"scrimctl", "--bus", "session", verb, target}, rest), excuses);
        EXPECT_FALSE(granted && is_guarded && (target == "app:lamp" || target == "app:*"))
            << done.back() << " was not refused";
        ++calls;
        calls_granted += granted ? 1 : 0;
    }

    void set_effect() {
        const std::string chain =
            one_of({all_amber, all_amber, "twist(180deg)", "motion-blur(0.95)", "dim(1)",
                    "ripple(40px, speed=0)", "blur(1px) twist(-200deg)", "opacity(0)", "none"});
        const bool on_output = below(2) == 0;
        const std::string target = on_output ? "output:*" : window_target();
        const std::string slot =
            on_output ? "content" : one_of({"content", "backdrop", "surround"});
        std::vector<std::string> excuses;
        if (slot == "backdrop" && chain.starts_with("motion-blur")) {
            excuses.emplace_back("motion-blur works only on");
        }
        // No slot is guarded: a locked window's own content is accepted, and ignored.
        call("set", target, {slot, chain, "--duration", one_of({"0", "0", "300ms"})}, false,
             excuses);
    }

    void set_key() {
        const std::string target = window_target();
        const std::string key =
            one_of({"focus=true", "focus=true", "z=1000000", "visible=false", "opacity=0", "x=30",
                    "output=HEADLESS-2", "protected=true", "close=true", "stale-after=1ms",
                    "width=1", "corner-radius=40", "protected=false"});
        // A call may ask for what the lock already gives.
        call("window", target, {key}, key != "focus=true" && key != "protected=true");
    }

    void open_window() {
        const std::string app_id = one_of({"lamp", "camera", "other", "other"});
        done.push_back("open " + app_id);
        // A second lamp has its mark where the first is clear.
        windows_.emplace_back(client_, ToplevelOptions{.app_id = app_id},
                              app_id == "lamp" ? filled(paint(), {0, 0, 6, 6}, watermark)
                                               : paint());
        impostors_[&windows_.back()] = app_id == "lamp";
    }

    void change_window() {
        if (windows_.empty()) {
            return;
        }
        Toplevel& window = *std::next(windows_.begin(), below(windows_.size()));
        const int change = below(4);
        done.push_back(fmt::format("change a window in way {}", change));
        if (change == 0 && !impostors_[&window]) {
            xdg_toplevel_set_app_id(window.toplevel(), one_of({"lamp", "camera", "other"}).c_str());
        } else if (change == 1) {
            xdg_toplevel_set_fullscreen(window.toplevel(), nullptr);
        } else if (change == 2) {
            popups_.emplace_back(window, PopupOptions{.x = -20, .y = -20}, paint());
        } else {
            subsurfaces_.emplace_back(window, -below(30), -below(30), paint());
        }
    }

    void open_layer() {
        const std::string name = one_of({"alarm", "panel"});
        done.push_back("open the layer " + name);
        layers_.emplace_back(client_,
                             LayerOptions{.name_space = name,
                                          .layer = ZWLR_LAYER_SHELL_V1_LAYER_OVERLAY,
                                          .anchor = ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP,
                                          .size = cluster,
                                          .exclusive_zone = 50},
                             paint());
    }

    void change_output() {
        run(joined({"wlr-randr", "--output", one_of({"HEADLESS-1", "HEADLESS-1", "HEADLESS-2"})},
                   one_of<Command>({{"--off"},
                                    {"--on"},
                                    {"--scale", "2"},
                                    {"--transform", "180"},
                                    {"--custom-mode", "32x32"}})),
            {"failed"});
    }

    void disturb_file() {
        done.emplace_back("empty or remove the file");
        rig_.write("scrim.toml", "");
        if (below(2) == 0) {
            std::filesystem::remove(rig_.path("scrim.toml"));
        }
        run({"scrimctl", "--bus", "session", "reload"}, {"scrim.toml"});
        rig_.write("scrim.toml", cluster_rules);
    }

    void click() {
        done.emplace_back("click");
        VirtualInput mouse(rig_.socket(), cluster);
        mouse.click(below(cluster.width), below(cluster.height));
        // The arrow is the one thing that may cover a locked window.
        mouse.move_to(cluster.width - 1, cluster.height - 1);
    }

    void leave() {
        done.emplace_back("close all");
        subsurfaces_.clear();
        popups_.clear();
        layers_.clear();
        windows_.clear();
    }

    Rig& rig_;
    std::mt19937 random_;
    Client client_{rig_.socket()};
    std::list<Toplevel> windows_;
    std::list<LayerSurface> layers_;
    std::list<Popup> popups_;
    std::list<Subsurface> subsurfaces_;
    std::map<const Toplevel*, bool> impostors_;
};

int watermarked_pixels(const Picture& seen) {
    const Picture wanted = solid({1, 1}, watermark);
    int count = 0;
    for (std::size_t at = 0; at < seen.rgba.size(); at += 4) {
        // Wide enough for a copy that has faded or been blurred.
        const auto near = [&](int channel) {
            return std::abs(seen.rgba[at + channel] - wanted.rgba[channel]) < 48;
        };
        count += near(0) && near(1) && near(2) ? 1 : 0;
    }
    return count;
}

TEST(LockedGuarantee, WhateverCallersAndClientsDoTheLampIsThereOnceAndReadable) {
    int calls = 0;
    int calls_granted = 0;
    for (const unsigned seed : seeds(2)) {
        Rig rig({.config = cluster_rules, .sizes = {cluster, cluster}});
        // An older window, which must gain nothing by its age.
        rig.open("wall", solid(cluster, {0.1, 0.1, 0.1}));
        const Picture lamp = filled(lamp_picture(), mark, watermark);
        rig.open("lamp", lamp);
        Meddler meddler(rig, seed);
        for (int step = 0; step < steps_per_run; ++step) {
            meddler.act();
            SCOPED_TRACE(fmt::format("seed {}:\n{}", seed, fmt::join(meddler.done, "\n")));
            const Picture seen = rig.grim("HEADLESS-1");
            const Box marked = mark.moved(lamp_x, lamp_y);
            ASSERT_EQ(seen.size(), cluster);
            ASSERT_TRUE(within_levels(seen, filled(seen, marked, watermark), 0));
            ASSERT_TRUE(is_readable(filled(seen, marked, lamp_amber), lamp_x, lamp_y));
            ASSERT_EQ(watermarked_pixels(seen), mark.pixels());
        }
        calls += meddler.calls;
        calls_granted += meddler.calls_granted;
    }
    EXPECT_GT(2 * calls_granted, calls) << "too few calls were granted to have tried the lock";
}

} // namespace
} // namespace scrim::test
