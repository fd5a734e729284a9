#include "tests/e2e/rig.hpp"

#include <fmt/core.h>

#include <random>

namespace scrim::test {
namespace {

constexpr std::array output_names{"HEADLESS-1", "HEADLESS-2"};
constexpr std::array scales{"1", "1.3", "1.5", "2"};
constexpr std::array slots{"content", "backdrop", "backdrop", "surround"};
constexpr std::array chains{"blur(2px)",
                            "blur(7px)",
                            "blur(16px) saturate(1.4)",
                            "sepia(0.8)",
                            "dim(0.4)",
                            "bloom(threshold=0.5, sigma=5px)",
                            "none",
                            "blur(4px) brightness(0.7)"};

/// Plays the operations that a seed stands for to one compositor.
class Player {
public:
    Player(unsigned seed, const Environment& environment)
        : random_(seed), rig_({.config = output_rules(),
                               .sizes = {{301, 203}, {180, 245}},
                               .environment = environment}) {}

    const Rig& rig() const { return rig_; }

    /// Returns what it did.
    std::string step() {
        if (windows_.size() < 3 || (windows_.size() < 6 && pick(0, 9) == 0)) {
            return map();
        }
        const auto window = std::next(windows_.begin(), pick(0, int(windows_.size()) - 1));
        const std::string target = "app:" + window->name;
        switch (pick(0, 15)) {
        case 0:
            windows_.erase(window);
            rig_.client.roundtrip();
            return "close " + target;
        case 1:
        case 2:
            return control({"window", target, key("x", -30, 130), key("y", -30, 110)});
        case 3:
            return control({"window", target, key("z", -2, 2)});
        case 4:
            return control({"window", target,
                            any(std::array{"opacity=0.6", "opacity=1", "visible=false",
                                           "visible=true", "corner-radius=14", "protected=true",
                                           "output=HEADLESS-1", "output=HEADLESS-2"})});
        case 5:
        case 6:
            return control({"set", target, any(slots), any(chains)});
        case 7:
            return filter_an_output();
        case 8:
            return replace_buffer(*window) + " of " + target;
        case 9:
        case 10:
            return change_subsurface(*window) + " of " + target;
        case 11:
            return toggle_popup(*window) + " of " + target;
        case 12:
            return turn_an_output();
        default:
            return damage(*window) + " of " + target;
        }
    }

private:
    struct Window {
        std::string name;
        Picture picture;
        std::optional<Toplevel> toplevel;
        std::optional<Subsurface> part;
        std::optional<Popup> menu;
    };

    // Draws are made in braced lists or statements of their own, whose order C++ fixes.
    int pick(int least, int most) {
        return least + static_cast<int>(random_() % static_cast<unsigned>(most - least + 1));
    }
    template <std::size_t Count>
    std::string any(const std::array<const char*, Count>& choices) {
        return choices[random_() % Count];
    }
    std::string key(const std::string& name, int least, int most) {
        return name + "=" + std::to_string(pick(least, most));
    }
    Picture any_picture(int longest) {
        const Size size{2 * pick(5, longest / 2), 2 * pick(5, longest / 2)};
        const Picture card = test_card(size, pick(0, 999));
        return pick(0, 2) == 0 ? card : translucent(card, 0.4);
    }

    std::string output_rules() {
        std::string rules;
        for (const char* name : output_names) {
            rules += fmt::format("[[output]]\nname = '{}'\nbackground = '#406080'\n", name);
            rules += fmt::format("transform = '{}'\n", any(transform_names));
            rules += fmt::format("scale = {}\n", any(scales));
        }
        return rules;
    }

    std::string control(const Command& arguments) {
        rig_.ctl(arguments);
        return testing::PrintToString(arguments);
    }

    std::string map() {
        Window& window = windows_.emplace_back();
        window.name = "w" + std::to_string(++mapped_);
        const std::string target = "app:" + window.name;
        std::string told = control({"window", target, key("x", -20, 90), key("y", -20, 70),
                                    std::string("output=") + output_names[pick(0, 2) / 2]});
        told += control({"set", target, any(slots), any(chains)});
        window.picture = any_picture(160);
        window.toplevel.emplace(rig_.client, ToplevelOptions{.app_id = window.name},
                                window.picture);
        return "map " + told;
    }

    std::string filter_an_output() {
        Command arguments{"set", "output:" + any(output_names), "content", any(chains)};
        for (int regions = pick(0, 2); regions > 0; --regions) {
            const Box box{pick(0, 80), pick(0, 80), pick(1, 90), pick(1, 90)};
            arguments.push_back(
                fmt::format("--region={},{},{},{}", box.x, box.y, box.width, box.height));
        }
        return control(arguments);
    }

    std::string turn_an_output() {
        const Command command{"wlr-randr",          "--output", any(output_names), "--transform",
                              any(transform_names), "--scale",  any(scales)};
        rig_.output_of(command);
        return testing::PrintToString(command);
    }

    std::string replace_buffer(Window& window) {
        Toplevel& toplevel = *window.toplevel;
        const int transform = pick(0, 7);
        const int scale = pick(1, 2);
        toplevel.set_buffer_transform(static_cast<Transform>(transform));
        toplevel.set_buffer_scale(scale);
        toplevel.format = pick(0, 3) == 0 ? WL_SHM_FORMAT_XRGB8888 : WL_SHM_FORMAT_ARGB8888;
        window.picture = any_picture(200);
        toplevel.show(window.picture);
        return fmt::format("a new buffer at transform {}, scale {}", transform, scale);
    }

    std::string damage(Window& window) {
        const Size size = window.picture.size();
        const Box box = intersection(
            {pick(0, size.width - 1), pick(0, size.height - 1), pick(1, 40), pick(1, 40)},
            Box::of(size));
        window.picture = filled(window.picture, box, std::array{white, black, clear}[pick(0, 2)]);
        window.toplevel->show(window.picture, {box});
        return "damage " + testing::PrintToString(box);
    }

    std::string change_subsurface(Window& window) {
        const Box at{pick(-20, 60), pick(-20, 60)};
        if (!window.part) {
            window.part.emplace(*window.toplevel, at.x, at.y, any_picture(60));
            return "add a subsurface";
        }
        switch (pick(0, 3)) {
        case 0:
            window.part->move(at.x, at.y);
            return "move the subsurface";
        case 1:
            window.part->place_below(*window.toplevel);
            return "lower the subsurface";
        case 2:
            window.part->show(any_picture(60));
            return "redraw the subsurface";
        default:
            window.part.reset();
            rig_.client.roundtrip();
            return "remove the subsurface";
        }
    }

    std::string toggle_popup(Window& window) {
        if (window.menu) {
            window.menu.reset();
            rig_.client.roundtrip();
            return "close the popup";
        }
        const PopupOptions options{.x = pick(0, 5), .y = pick(0, 5)};
        window.menu.emplace(*window.toplevel, options, any_picture(120));
        return "open a popup";
    }

    std::mt19937 random_;
    Rig rig_;
    std::list<Window> windows_;
    int mapped_ = 0;
};

/// At a fractional scale grim stretches the picture by part of a pixel. It divides the alpha out of
/// the rim that this leaves, which would magnify a difference, so that rim is left out.
Picture capture(const Player& player, const char* output) {
    Picture picture = player.rig().grim(output);
    for (auto pixel = picture.rgba.begin(); pixel != picture.rgba.end(); pixel += 4) {
        if (pixel[3] != 255) {
            std::fill_n(pixel, 3, 0);
        }
    }
    return picture;
}

class RandomRun : public testing::TestWithParam<unsigned> {};

TEST_P(RandomRun, TheIncrementalPictureStaysWithinOneLevelOfTheNaiveOne) {
    Player tuned(GetParam(), {});
    Player naive(GetParam(), {{"SCRIM_DEBUG", "naive"}});
    std::string story;
    for (int step = 0; step < 50; ++step) {
        const std::string done = tuned.step();
        ASSERT_EQ(naive.step(), done);
        story += done + '\n';
        for (const char* output : output_names) {
            ASSERT_TRUE(within_levels(capture(tuned, output), capture(naive, output), 1))
                << "on " << output << " after:\n"
                << story;
        }
    }
}

/// SCRIM_RANDOM_RUNS asks for a longer search.
unsigned runs() {
    const char* wanted = std::getenv("SCRIM_RANDOM_RUNS");
    return wanted != nullptr ? static_cast<unsigned>(std::stoul(wanted)) : 4;
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomRun, testing::Range(0U, runs()));

} // namespace
} // namespace scrim::test
