#include "tests/unit/policy_support.hpp"

#include <random>

namespace scrim {
namespace {

using Names = std::vector<std::string>;

Timing linear(int milliseconds) {
    return {std::chrono::milliseconds(milliseconds), "linear"};
}

class PolicyTransitions : public PolicyFixture {
protected:
    /// Returns the transitions that ended, as `target what`.
    Names wait(int milliseconds) {
        now += std::chrono::milliseconds(milliseconds);
        Names names;
        for (const EndedTransition& ended : policy.advance(now)) {
            names.push_back(ended.target + " " + ended.what);
        }
        return names;
    }
    float sigma() const { return policy.output_effect("DSI-1").at(0).chain.at(0).number("sigma"); }
    const WindowLook& look() const { return policy.look(1); }
};

TEST_F(PolicyTransitions, AChainStartsAsItWasMovesAndEndsExactly) {
    set("output:DSI-1", "content", "blur(8px)", linear(100));
    EXPECT_TRUE(policy.output_effect("DSI-1").empty());
    EXPECT_EQ(policy.effect_text("output:DSI-1", "content"), "blur(8px)");
    EXPECT_EQ(wait(25), Names{});
    EXPECT_FLOAT_EQ(sigma(), 2);
    EXPECT_TRUE(policy.in_transition());
    EXPECT_EQ(wait(75), Names{"output:DSI-1 content"});
    EXPECT_EQ(policy.output_effect("DSI-1"), effect("blur(8px)"));
    EXPECT_FALSE(policy.in_transition());

    clear("output:DSI-1", "", linear(100));
    wait(25);
    EXPECT_FLOAT_EQ(sigma(), 6);
    wait(1000);
    EXPECT_TRUE(policy.output_effect("DSI-1").empty());
}

TEST_F(PolicyTransitions, AnInterruptedOneGoesOnFromWhereItIsThoughNoFrameWasDrawn) {
    set("output:DSI-1", "content", "blur(8px)", linear(100));
    now += std::chrono::milliseconds(50);
    set("output:DSI-1", "content", "blur(20px)", linear(100));
    EXPECT_FLOAT_EQ(sigma(), 4);
    EXPECT_EQ(wait(50), Names{"output:DSI-1 content"});
    EXPECT_FLOAT_EQ(sigma(), 12);
    EXPECT_EQ(wait(50), Names{"output:DSI-1 content"});
}

TEST_F(PolicyTransitions, NumbersMoveFromTheWindowsBoundsAndTheRestSwitchAtOnce) {
    change("window:1",
           {{"x", 110.0},
            {"y", 0.0},
            {"width", 100.0},
            {"height", 400.0},
            {"opacity", 0.0},
            {"corner-radius", 8.0},
            {"depth", -4.0},
            {"z", 3.0},
            {"fit", true},
            {"output", "DSI-1"}},
           linear(100));
    const auto bounds = [&] { return Rect{*look().x, *look().y, *look().width, *look().height}; };
    EXPECT_EQ(bounds(), (Rect{10, 20, 300, 200}));
    EXPECT_EQ(std::tuple(look().z, look().fit, look().output), std::tuple(3, true, "DSI-1"));
    wait(25);
    EXPECT_EQ(bounds(), (Rect{35, 15, 250, 250}));
    EXPECT_EQ(std::tuple(look().opacity, look().corner_radius, look().depth),
              std::tuple(0.75F, 2.0F, -1.0F));
    EXPECT_EQ(wait(75).size(), 7U);
    EXPECT_EQ(bounds(), (Rect{110, 0, 100, 400}));
}

TEST_F(PolicyTransitions, VisibilityFadesThroughPresenceAndCanTurnBack) {
    change("window:1", {{"visible", false}}, linear(100));
    EXPECT_FALSE(look().visible);
    EXPECT_EQ(look().presence, 1);
    wait(50);
    change("window:1", {{"visible", true}}, linear(100));
    EXPECT_TRUE(look().visible);
    wait(50);
    EXPECT_EQ(look().presence, 0.75F);
    change("window:1", {{"visible", false}});
    EXPECT_EQ(look().presence, 0);
}

TEST_F(PolicyTransitions, TheEasingShapesTheWayButCannotLeaveTheRange) {
    change("window:1", {{"opacity", 0.0}, {"x", 110.0}},
           {std::chrono::milliseconds(100), "cubic-bezier(0.5, 2, 0.5, 2)"});
    wait(50);
    EXPECT_NEAR(*look().x, 10 + 100 * 1.625, 0.1);
    EXPECT_EQ(look().opacity, 0);
}

TEST_F(PolicyTransitions, AChangeWithNoDurationCancelsOnlyItsOwnKey) {
    change("window:1", {{"opacity", 0.0}, {"depth", 4.0}}, linear(100));
    wait(25);
    change("window:1", {{"opacity", 0.0}});
    EXPECT_EQ(look().opacity, 0);
    EXPECT_EQ(wait(25), Names{"window:1 opacity"});
    EXPECT_EQ(look().depth, 2);
}

TEST_F(PolicyTransitions, WhatDoesNotChangeTheGoalLeavesATransitionRunning) {
    change("window:1", {{"depth", 4.0}, {"content", "blur(4px)"}}, linear(100));
    change("app:map", {{"depth", 9.0}});
    policy.put_window(1, {.app_id = "map", .title = "new"});
    configure("window = [{ z = 1 }]");
    EXPECT_EQ(wait(50), Names{});
    EXPECT_EQ(look().depth, 2);
}

TEST_F(PolicyTransitions, OneThatIsCutShortIsStillReported) {
    change("window:1", {{"opacity", 0.0}}, linear(100));
    set("output:DSI-1", "content", "sepia(1)", linear(100));
    ask(SetEffect{"window:2", "surround", "sepia(1)", linear(100), {}, true}, ":1.2");
    policy.remove_window(1);
    policy.remove_output("DSI-1");
    policy.release(":1.2", now);
    EXPECT_TRUE(policy.in_transition());
    EXPECT_EQ(wait(0), (Names{"window:1 opacity", "output:DSI-1 content", "window:2 surround"}));
    EXPECT_FALSE(policy.in_transition());
}

TEST_F(PolicyTransitions, ATimedChangeToTheSameValueOrToNoneEndsToo) {
    change("window:1", {{"opacity", 1.0}, {"x", "unset"}}, linear(100));
    EXPECT_EQ(wait(99), Names{});
    EXPECT_FALSE(look().x);
    EXPECT_EQ(wait(1), (Names{"window:1 x", "window:1 opacity"}));
}

TEST_F(PolicyTransitions, AWindowThatMapsMidwayHasTheGoalAtOnce) {
    change("app:*", {{"opacity", 0.5}}, linear(100));
    wait(50);
    policy.put_window(4, {.app_id = "late"});
    EXPECT_EQ(policy.look(4).opacity, 0.5F);
    EXPECT_EQ(wait(50), (Names{"window:1 opacity", "window:2 opacity"}));
}

TEST_F(PolicyTransitions, ABatchCanSetTheStartOfATransition) {
    policy.apply({ConfigureWindow{"window:1", {{"x", -100.0}}},
                  ConfigureWindow{"window:1", {{"x", 100.0}}, linear(100)}},
                 "", now);
    EXPECT_EQ(look().x, -100);
    wait(50);
    EXPECT_EQ(look().x, 0);
}

TEST_F(PolicyTransitions, ProtectionAndALockTakeHoldAtOnce) {
    change("app:*", {{"content", "sepia(1)"}, {"opacity", 0.0}});
    change("app:*", {{"content", "unset"}, {"opacity", "unset"}}, linear(100));
    change("window:2", {{"protected", true}}, linear(100));
    configure("window = [{ app-id = 'map', locked = true }]");
    wait(10);
    EXPECT_TRUE(look().content.empty());
    EXPECT_EQ(look().opacity, 1);
    EXPECT_TRUE(policy.look(2).content.empty());
}

TEST_F(PolicyTransitions, AnyRunOfTimedCallsEndsAsTheSameCallsWithoutDurationsDo) {
    const Names targets{"app:*", "app:map", "app:m*", "app:?", "window:1", "window:2"};
    const Names chains{"none", "blur(4px)", "sepia(1)", "sepia(0.5) blur(1px)"};
    const std::vector<Keys> keys{{{"x", 1.0}},        {{"x", 90.0}, {"opacity", 0.3}},
                                 {{"x", "unset"}},    {{"visible", false}},
                                 {{"visible", ""}},   {{"protected", true}},
                                 {{"protected", ""}}, {{"content", ""}, {"opacity", ""}}};
    const auto essence = [](const WindowLook& of) {
        return std::tuple(of.x, of.opacity, of.presence, of.content);
    };
    std::mt19937 random(7);
    const auto any = [&](const auto& list) { return list[random() % list.size()]; };
    Policy instant = policy;
    for (int step = 1; step <= 2000; ++step) {
        const std::string caller = any(Names{":1.1", ":1.2"});
        Request request = any(std::vector<Request>{
            SetEffect{any(targets), "content", any(chains), {}, {}, random() % 2 == 0},
            ClearEffect{any(targets)}, ConfigureWindow{any(targets), any(keys)}});
        instant.apply({request}, caller, now);
        std::visit([&](auto& timed) { timed.timing = linear(any(std::array{0, 40, 90})); },
                   request);
        ask(request, caller);
        if (step % 7 == 0) {
            instant.release(caller, now);
            policy.release(caller, now);
        }
        wait(any(std::array{0, 10, 30, 90}));
        for (const WindowId id : {1, 2}) {
            ASSERT_TRUE(!policy.look(id).is_protected || policy.look(id).content.empty());
            ASSERT_TRUE(policy.in_transition() ||
                        essence(policy.look(id)) == essence(instant.look(id)))
                << "step " << step;
        }
    }
}

} // namespace
} // namespace scrim
