#include "tests/e2e/rig.hpp"

#include <wlr-output-power-management-unstable-v1-client-protocol.h>

#include <cmath>

namespace scrim::test {
namespace {

constexpr Size second{320, 240};

StageOptions two_outputs() {
    return {.config = "[[window]]\napp-id = 'side*'\noutput = 'HEADLESS-2'",
            .sizes = {screen, second}};
}

TEST(Outputs, EachHasItsOwnWindowsAndChain) {
    Rig rig(two_outputs());
    const Image main_wall(rig.open_wall());
    const Image side_wall(test_card(second, 1));
    EXPECT_EQ(rig.open("side", side_wall.picture()).asked_size, second);
    rig.set("output:HEADLESS-1", "content", "sepia(1)");
    rig.set("output:HEADLESS-2", "content", "dim(0.5)");
    EXPECT_TRUE(rig.shows(sepia(main_wall, 1), 2, "HEADLESS-1"));
    EXPECT_TRUE(rig.shows(dim(side_wall, 0.5), 2, "HEADLESS-2"));
    EXPECT_EQ(rig.call({"SetEffect", "sssa{sv}", "output:*", "content", "none", "0"}).out, "u 2\n");
}

TEST(Outputs, NothingBleedsInFromTheNextOutput) {
    Rig rig(two_outputs());
    rig.open("wide", 0, 0, solid({800, 400}, white));
    rig.open("side", solid(second, black));
    rig.set("output:*", "content", "blur(16px)");
    rig.set("app:side", "surround", "dim(1)");
    EXPECT_TRUE(rig.shows(solid(screen, white), 1, "HEADLESS-1"));
    EXPECT_TRUE(rig.shows(solid(second, black), 1, "HEADLESS-2"));
}

TEST(Outputs, AChangeOnOneDrawsNoFrameOnTheOther) {
    Rig rig(two_outputs());
    Toplevel& side = rig.open("side", solid(second, red));
    rig.settle();
    const auto first_frames = rig.stats("HEADLESS-1").integer("frames");
    const auto second_frames = rig.stats("HEADLESS-2").integer("frames");
    side.show(solid(second, green));
    rig.settle();
    EXPECT_EQ(rig.stats("HEADLESS-1").integer("frames"), first_frames);
    EXPECT_EQ(rig.stats("HEADLESS-2").integer("frames"), second_frames + 1);
}

TEST(Outputs, AWindowSentToAnotherOutputIsToldAndLeavesNoTrace) {
    Rig rig(two_outputs());
    const Toplevel& window = rig.open("app", solid({100, 100}, red));
    const auto is_only_on = [&](const std::string& name) {
        rig.client.wait("the window to enter " + name, [&] {
            return window.outputs() == std::set{rig.client.output(name).output};
        });
    };
    is_only_on("HEADLESS-1");
    rig.configure("app:app", {"output=HEADLESS-2"});
    is_only_on("HEADLESS-2");
    rig.client.wait("the other output's size", [&] { return window.asked_size == second; });
    EXPECT_TRUE(rig.shows(solid(screen, black), 0, "HEADLESS-1"));
    EXPECT_TRUE(rig.shows(filled(solid(second, black), {110, 70, 100, 100}, red), 0, "HEADLESS-2"));
}

TEST(Outputs, TheConfigurationSetsModeAndBackground) {
    Rig rig({.config = "[[output]]\nmode = '300x200@60'\nbackground = '#ff0000'", .sizes = {}});
    EXPECT_TRUE(rig.shows(solid({300, 200}, red)));
}

class OutputTransform : public testing::TestWithParam<int> {};

TEST_P(OutputTransform, KeepsWindowsMasksBlurAndDamageInPlace) {
    const int transform = GetParam();
    Rig rig({.config = std::string("[[output]]\ntransform = '") + transform_names[transform] + "'",
             .sizes = {{321, 240}}});
    const Size upright = transform % 2 == 0 ? Size{321, 240} : Size{240, 321};
    EXPECT_EQ(rig.client.output("HEADLESS-1").transform, transform);

    Picture card = test_card(upright);
    Toplevel& window = rig.open("wall", card);
    EXPECT_EQ(window.asked_size, upright);
    EXPECT_TRUE(rig.shows(card));

    const Box patch{10, 20, 30, 40};
    card = filled(card, patch, red);
    window.show(card, {patch});
    EXPECT_TRUE(rig.shows(card));

    const Box pane{30, 110, 140, 90};
    rig.open("panel", pane.x, pane.y, solid(pane.size(), smoke));
    rig.set("app:panel", "backdrop", "blur(8px)");
    rig.set("output:*", "content", "invert(1)", {"--region", "120,10,100,130"});
    const Image frosted = glazed(Image(card), gaussian(Image(card), 8), pane);
    EXPECT_TRUE(rig.resembles(replace(frosted, invert(frosted, 1), {120, 10, 100, 130}), 48));
}

INSTANTIATE_TEST_SUITE_P(AllEight, OutputTransform, testing::Range(0, 8));

class OutputScale : public testing::TestWithParam<double> {};

TEST_P(OutputScale, MakesPositionsRegionsAndSigmaLogical) {
    const double scale = GetParam();
    const auto real = [&](Box box) {
        const auto times = [&](int length) {
            return static_cast<int>(std::lround(length * scale));
        };
        return Box{times(box.x), times(box.y), times(box.width), times(box.height)};
    };
    const Size logical{300, 200};
    const Size size = real(Box::of(logical)).size();
    Rig rig({.config = "[[output]]\nscale = " + std::to_string(scale), .sizes = {size}});
    EXPECT_EQ(rig.client.output("HEADLESS-1").scale, static_cast<int>(std::ceil(scale)));

    // A buffer of the output's real size must arrive pixel for pixel.
    Toplevel window(rig.client, {.app_id = "wall"});
    EXPECT_EQ(window.asked_size, logical);
    const Image wall(test_card(size));
    window.set_viewport({}, logical);
    window.show(wall.picture());
    EXPECT_TRUE(within_levels(rig.screenshot(), wall.picture(), 0));

    const Box pane{50, 40, 150, 100};
    rig.open("panel", pane.x, pane.y, solid(pane.size(), smoke));
    rig.set("app:panel", "backdrop", "blur(8px)");
    rig.set("output:*", "content", "invert(1)", {"--region", "180,10,100,60"});
    const Image frosted = glazed(wall, gaussian(wall, 8 * scale), real(pane));
    const Image expected = replace(frosted, invert(frosted, 1), real({180, 10, 100, 60}));
    EXPECT_TRUE(rig.resembles(expected, 48));
}

INSTANTIATE_TEST_SUITE_P(WholeAndFractional, OutputScale, testing::Values(1.3, 1.5, 2.0));

TEST(OutputManagement, WlrRandrTurnsAnOutputAndTheCachedBackdropFollows) {
    Rig rig({.sizes = {{300, 300}}});
    const Image wall(rig.open_wall({300, 300}));
    const Box pane{20, 40, 200, 100};
    rig.open("panel", pane.x, pane.y, solid(pane.size(), smoke));
    rig.set("app:panel", "backdrop", "blur(8px)");
    const Image expected = glazed(wall, gaussian(wall, 8), pane);
    EXPECT_TRUE(rig.resembles(expected, 48));

    rig.output_of({"wlr-randr", "--output", "HEADLESS-1", "--transform", "90"});
    EXPECT_TRUE(mentions(rig.output_of({"wlr-randr"}), {"HEADLESS-1", "Transform: 90"}));
    EXPECT_EQ(rig.rows("outputs").at(0).text("transform"), "90");
    EXPECT_TRUE(rig.resembles(expected, 48));
}

TEST(OutputManagement, WlrRandrChangesModeAndScaleAndWindowsAreAskedToFollow) {
    Rig rig;
    Toplevel& window = rig.open("app", solid(screen, red));
    rig.output_of(
        {"wlr-randr", "--output", "HEADLESS-1", "--custom-mode", "400x300", "--scale", "2"});
    rig.client.wait("the new size", [&] { return window.asked_size == Size{200, 150}; });
    window.set_buffer_scale(2);
    window.show(noise({400, 300}, 1));
    EXPECT_TRUE(rig.shows(noise({400, 300}, 1)));
}

TEST(OutputManagement, AnOutputSwitchedOffAndOnShowsItsWindowAgain) {
    Rig rig(two_outputs());
    rig.open("side", noise(second, 1));
    rig.output_of({"wlr-randr", "--output", "HEADLESS-2", "--off"});
    EXPECT_FALSE(rig.rows("outputs").at(1).flag("enabled"));
    rig.output_of({"wlr-randr", "--output", "HEADLESS-2", "--on", "--pos", "640,0"});
    EXPECT_TRUE(rig.shows(noise(second, 1), 0, "HEADLESS-2"));
}

TEST(OutputPower, AnOutputThatIsOffDrawsNothingAndWakesUpToDate) {
    Rig rig;
    Toplevel& window = rig.open("app", solid(screen, red));
    const Proxy<zwlr_output_power_v1> power(
        zwlr_output_power_manager_v1_get_output_power(
            rig.client.global<zwlr_output_power_manager_v1>(zwlr_output_power_manager_v1_interface),
            rig.client.output("HEADLESS-1").output),
        zwlr_output_power_v1_destroy);
    static constexpr zwlr_output_power_v1_listener listener{
        .mode = [](void* data, zwlr_output_power_v1*,
                   std::uint32_t mode) { *static_cast<std::uint32_t*>(data) = mode; },
        .failed = ignore_event,
    };
    std::uint32_t mode = ZWLR_OUTPUT_POWER_V1_MODE_ON;
    zwlr_output_power_v1_add_listener(power.get(), &listener, &mode);
    const auto switch_to = [&](std::uint32_t wanted) {
        zwlr_output_power_v1_set_mode(power.get(), wanted);
        rig.client.wait("the power mode", [&] { return mode == wanted; });
    };

    switch_to(ZWLR_OUTPUT_POWER_V1_MODE_OFF);
    const auto frames = rig.stats().integer("frames");
    window.show(solid(screen, green));
    rig.settle();
    EXPECT_EQ(rig.stats().integer("frames"), frames);
    switch_to(ZWLR_OUTPUT_POWER_V1_MODE_ON);
    EXPECT_TRUE(rig.shows(solid(screen, green)));
}

} // namespace
} // namespace scrim::test
