#include "tests/unit/policy_support.hpp"

#include <limits>

namespace scrim {
namespace {

class PolicyRules : public PolicyFixture {
protected:
    void hold(const std::string& caller, const std::string& chain) {
        ask(SetEffect{"output:DSI-1", "content", chain, {}, {}, true}, caller);
    }
    std::string on_output() const { return policy.effect_text("output:DSI-1", "content"); }
};

TEST_F(PolicyRules, LaterConfiguredRulesWinKeyByKey) {
    configure(R"(window = [{ z = 1 }, { app-id = "m*", x = 5, y = 6 }, { app-id = "map", x = 7 },
                           { namespace = "*", z = 2 }, { title = "Alert*", opacity = 0.5 }]
                 output = [{ scale = 2, x = 1 }, { name = "HDMI-*", scale = 3 }])");
    EXPECT_EQ(policy.look(1).x, 7);
    EXPECT_EQ(policy.look(1).y, 6);
    EXPECT_EQ(policy.look(2).x, 5);
    EXPECT_EQ(policy.look(2).z, 1);
    EXPECT_EQ(policy.look(3).x, std::nullopt);
    EXPECT_EQ(policy.look(3).z, 2);
    policy.put_window(1, {.app_id = "map", .title = "Alert!"});
    EXPECT_EQ(policy.look(1).opacity, 0.5F);
    EXPECT_EQ(policy.output_rule("HDMI-9"), (OutputRule{.name = "HDMI-9", .scale = 3, .x = 1}));
    EXPECT_EQ(policy.output_rule("DSI-1").scale, 2);
}

TEST_F(PolicyRules, ARuleCanRequireTheClientsUser) {
    configure("window = [{ app-id = 'cam', user = 50, z = 9 }]");
    policy.put_window(4, {.app_id = "cam", .client = {.user = 50}});
    policy.put_window(5, {.app_id = "cam", .client = {.user = 51}});
    EXPECT_EQ(policy.look(4).z, 9);
    EXPECT_EQ(policy.look(5).z, std::nullopt);
}

TEST_F(PolicyRules, AMatchTargetTakesThePatternsOfARuleAndAProcess) {
    policy.put_window(4,
                      {.app_id = "cam,1", .title = "Rear", .client = {.user = 50, .process = 9}});
    policy.put_window(5, {.app_id = "cam,2", .title = "Front", .client = {.user = 51}});
    for (const auto& [target, count] : {std::pair{"match:app-id=cam*", 2U},
                                        {"match:app-id=cam*,user=51", 1U},
                                        {R"(match:app-id=cam\,1)", 1U},
                                        {"match:title=R*,pid=9", 1U},
                                        {"match:title=F*,pid=9", 0U},
                                        {"match:namespace=pan?l", 1U},
                                        {"match:user=root", 3U}}) {
        EXPECT_EQ(set(target, "content", "sepia(1)"), count) << target;
    }
    for (const auto& [target, cause] : {std::pair{"match:app-id=cam,1", "KEY=PATTERN"},
                                        {"match:appid=cam", "app-id"},
                                        {"match:title=a,title=b", "twice"},
                                        {"match:pid=0", "pid"},
                                        {"match:user=nobody-at-all", "nobody-at-all"},
                                        {"match:namespace=a,title=b", "never match"}}) {
        EXPECT_TRUE(
            refused(SetEffect{target, "content", "none"}, ErrorKind::InvalidTarget, {cause}));
    }
}

TEST_F(PolicyRules, AnImpostorGetsNeitherTheRulesNorTheCallsOfItsName) {
    configure(R"(window = [{ app-id = '*', x = 3 }, { app-id = 'cam', z = 9 },
                           { app-id = 'cam', user = 50, y = 1 }])");
    policy.put_window(4, {.app_id = "cam", .client = {.user = 50, .trusted = false}});
    policy.put_window(5, {.app_id = "cam", .client = {.user = 51, .trusted = false}});
    EXPECT_EQ(policy.look(4).z, 9);
    EXPECT_EQ(policy.look(5).z, std::nullopt);
    EXPECT_EQ(policy.look(5).x, 3) << "or taking a name would free it from the rules for all";
    EXPECT_EQ(set("app:cam", "content", "sepia(1)"), 1U);
    EXPECT_EQ(set("app:*", "content", "sepia(1)"), 4U);
    configure("");
    EXPECT_EQ(set("app:cam", "content", "sepia(1)"), 2U);
}

TEST_F(PolicyRules, TargetsCountWhatTheyMatchAndStandForWhatComesLater) {
    EXPECT_EQ(set("app:*", "backdrop", "blur(1px)"), 2U);
    EXPECT_EQ(set("layer:*", "content", "blur(2px)"), 1U);
    EXPECT_EQ(set("output:*", "content", "blur(3px)"), 2U);
    EXPECT_EQ(set("app:late", "content", "blur(4px)"), 0U);
    EXPECT_EQ(set("output:DP-*", "content", "blur(5px)"), 0U);
    policy.put_window(4, {.app_id = "late"});
    policy.add_output("DP-1");
    EXPECT_EQ(policy.look(4).backdrop, effect("blur(1px)"));
    EXPECT_EQ(policy.look(4).content, effect("blur(4px)"));
    EXPECT_TRUE(policy.look(3).backdrop.empty());
    EXPECT_EQ(policy.output_effect("DP-1"), effect("blur(5px)"));
}

TEST_F(PolicyRules, LaterCallsWinButAWindowTargetWinsOverAll) {
    set("window:1", "content", "blur(1px)");
    set("app:media", "content", "blur(2px)");
    set("app:m*", "content", "blur(3px)");
    EXPECT_EQ(policy.look(1).content, effect("blur(1px)"));
    EXPECT_EQ(policy.look(2).content, effect("blur(3px)"));
    change("app:media", {{"z", std::int64_t{1}}});
    EXPECT_EQ(policy.look(2).content, effect("blur(3px)"));
    clear("window:01");
    EXPECT_EQ(policy.look(1).content, effect("blur(3px)"));
}

TEST_F(PolicyRules, NoneSwitchesOffAndClearRevealsTheConfiguration) {
    configure("output = [{ content = 'Sepia( 1 )' }]");
    set("output:DSI-1", "content", "none");
    EXPECT_TRUE(policy.output_effect("DSI-1").empty());
    EXPECT_EQ(on_output(), "none");
    clear("output:DSI-1");
    EXPECT_EQ(policy.output_effect("DSI-1"), effect("sepia(1)"));
    EXPECT_EQ(on_output(), "Sepia( 1 )");
}

TEST_F(PolicyRules, ClearingAGlobClearsTheTargetsItMatchesAndOnlyTheirSlots) {
    change("app:map", {{"content", "blur(1px)"}, {"backdrop", "blur(1px)"}, {"x", "3"}});
    set("layer:panel", "content", "blur(1px)");
    clear("app:m*", "content");
    EXPECT_TRUE(policy.look(1).content.empty());
    EXPECT_FALSE(policy.look(1).backdrop.empty());
    clear("app:*");
    EXPECT_TRUE(policy.look(1).backdrop.empty());
    EXPECT_EQ(policy.look(1).x, 3);
    EXPECT_FALSE(policy.look(3).content.empty());
    set("app:*", "content", "blur(1px)");
    clear("app:?");
    EXPECT_TRUE(policy.look(1).content.empty());
}

TEST_F(PolicyRules, WhatStandsForAnUnpluggedOutputReturnsWithItOrCanBeCleared) {
    set("output:DSI-1", "content", "sepia(1)");
    policy.remove_output("DSI-1");
    policy.add_output("DSI-1");
    EXPECT_EQ(on_output(), "sepia(1)");
    policy.remove_output("DSI-1");
    EXPECT_EQ(clear("output:DSI-1"), 0U);
    policy.add_output("DSI-1");
    EXPECT_EQ(on_output(), "none");
}

TEST_F(PolicyRules, AWindowsOwnRulesGoWithIt) {
    set("window:1", "content", "sepia(1)");
    policy.remove_window(1);
    policy.put_window(1, {.app_id = "map"});
    EXPECT_TRUE(policy.look(1).content.empty());
}

TEST_F(PolicyRules, APatternWithNoLiveMatchGivesTheStandingOrConfiguredText) {
    configure("window = [{ app-id = 'radio*', backdrop = 'blur(9px)' }]");
    EXPECT_EQ(policy.effect_text("app:radio2", "backdrop"), "blur(9px)");
    set("app:radio[12]", "backdrop", "sepia(1)");
    EXPECT_EQ(policy.effect_text("app:radio[12]", "backdrop"), "sepia(1)");
    EXPECT_EQ(policy.effect_text("layer:radio1", "backdrop"), "none");
    set("window:1", "backdrop", "blur(1px)");
    EXPECT_EQ(policy.effect_text("app:m*", "backdrop"), "blur(1px)");
    EXPECT_THROW(policy.effect_text("window:9", "content"), Error);
}

TEST_F(PolicyRules, KeysTakeTextAndUnsetRevealsTheConfiguration) {
    configure("window = [{ opacity = 0.5 }]");
    change("window:1", {{"opacity", "0.25"},
                        {"x", 4.0},
                        {"depth", std::int64_t{2}},
                        {"fit", "true"},
                        {"output", "DSI-1"},
                        {"surround", "blur(1px)"}});
    const WindowLook& look = policy.look(1);
    EXPECT_EQ(std::tuple(look.opacity, look.x, look.depth, look.fit, look.output),
              std::tuple(0.25F, 4.0, 2.0F, true, "DSI-1"));
    EXPECT_EQ(policy.effect_text("window:1", "surround"), "blur(1px)");
    change("window:1", {{"opacity", "unset"}, {"x", ""}, {"output", ""}, {"surround", "unset"}});
    EXPECT_EQ(look.opacity, 0.5F);
    EXPECT_FALSE(look.x || look.output);
    EXPECT_TRUE(look.surround.empty());
}

TEST_F(PolicyRules, FocusAndCloseAreOutcomesAndDoNotStand) {
    const Outcome outcome = policy.apply({ConfigureWindow{"app:*", {{"focus", true}}},
                                          ConfigureWindow{"window:1", {{"close", "true"}}},
                                          ConfigureWindow{"app:map", {{"close", true}}},
                                          ConfigureWindow{"window:3", {{"focus", false}}}},
                                         ":1.1", now);
    EXPECT_EQ(outcome.matched, (std::vector<std::uint32_t>{2, 1, 1, 1}));
    EXPECT_EQ(outcome.focus, 2U);
    EXPECT_EQ(outcome.unfocus, std::set<WindowId>{3});
    EXPECT_EQ(outcome.close, std::vector<WindowId>{1});
}

TEST_F(PolicyRules, RefusalsNameTheCauseAndTheNearestWord) {
    using enum ErrorKind;
    const auto aimed = [](const std::string& target, const std::string& slot = "content") {
        return SetEffect{target, slot, "blur(1px)"};
    };
    const auto key = [](const std::string& name, const KeyValue& value) {
        return ConfigureWindow{"window:1", {{name, value}}};
    };
    EXPECT_TRUE(refused(aimed("ouput:DSI-1"), InvalidTarget, {"mean \"output\""}));
    EXPECT_TRUE(refused(aimed("map"), InvalidTarget, {"app:APP_ID"}));
    EXPECT_TRUE(refused(aimed("app:"), InvalidTarget, {"nothing follows"}));
    for (const char* id : {"window:*", "window:-1", "window:1x", "window:99999999999999999999"}) {
        EXPECT_TRUE(refused(aimed(id), InvalidTarget, {"a number"}));
    }
    EXPECT_TRUE(refused(aimed("window:9"), NotFound, {"no window 9"}));
    EXPECT_TRUE(refused(aimed("output:HDMI1"), NotFound, {"mean \"HDMI-1\""}));
    EXPECT_TRUE(refused(aimed("app:a", "backdorp"), InvalidSlot, {"mean \"backdrop\""}));
    EXPECT_TRUE(refused(aimed("app:a", "opacity"), InvalidSlot));
    EXPECT_TRUE(refused(aimed("output:*", "surround"), InvalidSlot, {"an output has no"}));
    EXPECT_TRUE(refused(SetEffect{"app:a", "content", "sepai(1)"}, InvalidChain, {"\"sepia\""}));
    EXPECT_TRUE(refused(key("opactiy", 1.0), InvalidArgument, {"mean \"opacity\""}));
    EXPECT_TRUE(refused(key("x", std::numeric_limits<double>::quiet_NaN()), InvalidArgument));
    EXPECT_TRUE(refused(key("opacity", 1.5), InvalidArgument, {"0 to 1"}));
    EXPECT_TRUE(refused(key("output", "DSI1"), NotFound, {"mean \"DSI-1\""}));
    EXPECT_TRUE(refused(key("locked", false), Denied));
    EXPECT_TRUE(refused(ConfigureWindow{"output:*"}, InvalidTarget));
    EXPECT_THROW(set("app:a", "content", "none", {.easing = "bouncy"}), Error);
}

TEST_F(PolicyRules, RegionsBelongToAnOutputsContentAndAreChecked) {
    const auto within = [](const std::string& target, const std::vector<Box>& regions) {
        return SetEffect{target, "content", "sepia(1)", {}, regions};
    };
    const std::vector<Box> most(64, {1, 2, 3, 4});
    ask(within("output:*", most));
    EXPECT_EQ(policy.output_effect("DSI-1").at(0).regions, most);
    EXPECT_TRUE(refused(within("output:*", {65, most[0]}), ErrorKind::LimitExceeded, {"64"}));
    EXPECT_TRUE(refused(within("window:1", most), ErrorKind::InvalidArgument, {"only"}));
    EXPECT_TRUE(refused(within("output:*", {{0, 0, 0, 1}}), ErrorKind::InvalidArgument, {"width"}));
    EXPECT_TRUE(refused(within("output:*", {{1 << 30, 0, 1, 1}}), ErrorKind::InvalidArgument));
}

TEST_F(PolicyRules, AFailedBatchChangesNothing) {
    const std::vector<Request> batch{
        SetEffect{"output:DSI-1", "content", "sepia(1)", {std::chrono::seconds(1)}},
        ConfigureWindow{"window:1", {{"x", 1.0}, {"y", "far"}}}};
    EXPECT_TRUE(is_refused([&] { policy.apply(batch, ":1.1", now); }, ErrorKind::InvalidArgument,
                           {"request 2: "}));
    EXPECT_EQ(on_output(), "none");
    EXPECT_FALSE(policy.look(1).x);
    EXPECT_FALSE(policy.in_transition());
}

TEST_F(PolicyRules, HeldEffectsStackAndEndWithTheirCallers) {
    set("output:DSI-1", "content", "blur(1px)");
    hold(":1.2", "blur(2px)");
    hold(":1.3", "blur(3px)");
    hold(":1.4", "blur(4px)");
    policy.release(":1.3", now);
    EXPECT_EQ(on_output(), "blur(4px)");
    policy.release(":1.4", now);
    EXPECT_EQ(policy.output_effect("DSI-1"), effect("blur(2px)"));
    policy.release(":1.2", now);
    policy.release(":1.1", now);
    EXPECT_EQ(policy.output_effect("DSI-1"), effect("blur(1px)"));
}

TEST_F(PolicyRules, APlainSetOrClearReplacesWhatIsHeld) {
    hold(":1.2", "blur(2px)");
    set("output:DSI-1", "content", "blur(1px)");
    policy.release(":1.2", now);
    EXPECT_EQ(on_output(), "blur(1px)");
    hold(":1.2", "blur(2px)");
    clear("output:DSI-1");
    EXPECT_EQ(on_output(), "none");
}

TEST_F(PolicyRules, AClientThatAsksForABackdropGetsOneUnlessARuleSetsIt) {
    policy.put_window(1, {.app_id = "map", .asks_for_backdrop = true});
    EXPECT_EQ(policy.look(1).backdrop, effect("blur(16px)"));
    configure("render.background-effect = 'blur(3px)'");
    EXPECT_EQ(policy.look(1).backdrop, effect("blur(3px)"));
    set("app:map", "backdrop", "sepia(1)");
    EXPECT_EQ(policy.look(1).backdrop, effect("sepia(1)"));
    clear("app:map");
    configure("window = [{ backdrop = 'none' }]");
    EXPECT_TRUE(policy.look(1).backdrop.empty());
}

TEST_F(PolicyRules, ABackdropCountsAsRequestedOnlyWhileNothingElseSetsIt) {
    EXPECT_FALSE(policy.look(1).backdrop_is_requested);
    policy.put_window(1, {.app_id = "map", .asks_for_backdrop = true});
    EXPECT_TRUE(policy.look(1).backdrop_is_requested);
    set("app:map", "backdrop", "blur(16px)");
    EXPECT_FALSE(policy.look(1).backdrop_is_requested);
    clear("app:map");
    EXPECT_TRUE(policy.look(1).backdrop_is_requested);
    configure("window = [{ backdrop = 'blur(16px)' }]");
    EXPECT_FALSE(policy.look(1).backdrop_is_requested);
}

TEST_F(PolicyRules, BackdropAlphaSwitchesAtOnceAndALockGuardsIt) {
    configure("window = [{ app-id = 'media', locked = true, backdrop-alpha = 0.25 }]");
    change("app:map", {{"backdrop-alpha", 0.5}}, {std::chrono::seconds(1)});
    EXPECT_EQ(policy.look(1).backdrop_alpha, 0.5F);
    EXPECT_FALSE(policy.in_transition());
    EXPECT_TRUE(
        refused(ConfigureWindow{"app:media", {{"backdrop-alpha", 1.0}}}, ErrorKind::Denied));
    EXPECT_EQ(policy.look(2).backdrop_alpha, 0.25F);
}

TEST_F(PolicyRules, AModeAndAModelineReplaceEachOther) {
    configure(R"(output = [{ mode = "8x8" }, { name = "D*", modeline = "1 8 9 9 99 8 9 9 99" },
                           { name = "DP-*", mode = "9x9" }, { format = "RGB565" }])");
    EXPECT_FALSE(policy.output_rule("DSI-1").mode);
    EXPECT_TRUE(policy.output_rule("DSI-1").modeline);
    EXPECT_EQ(policy.output_rule("DP-1"),
              (OutputRule{.name = "DP-1", .mode = OutputMode{{9, 9}}, .format = 0x36314752}));
}

TEST_F(PolicyRules, ConfiguredProtectionCannotBeLifted) {
    change("app:cam", {{"protected", false}, {"content", "sepia(1)"}});
    configure("window = [{ app-id = 'cam', protected = true, content = 'blur(1px)' }]");
    policy.put_window(4, {.app_id = "cam"});
    EXPECT_TRUE(refused(ConfigureWindow{"app:*", {{"protected", false}}}, ErrorKind::Denied));
    change("window:4", {{"protected", "unset"}, {"x", 1.0}});
    EXPECT_TRUE(policy.look(4).is_protected);
    EXPECT_TRUE(policy.look(4).content.empty());
    EXPECT_EQ(policy.look(4).x, 1);
}

TEST_F(PolicyRules, ProtectionSetAtRunTimeCanBeLifted) {
    change("window:1", {{"protected", true}, {"content", "sepia(1)"}});
    EXPECT_TRUE(policy.look(1).content.empty());
    change("window:1", {{"protected", false}});
    EXPECT_EQ(policy.look(1).content, effect("sepia(1)"));
}

TEST_F(PolicyRules, NoCallerCanDisturbALockedWindow) {
    const Keys disturbances{{"visible", false},  {"x", 1.0},       {"y", 1.0},
                            {"width", 1.0},      {"height", 1.0},  {"z", -1.0},
                            {"fit", true},       {"opacity", 0.0}, {"corner-radius", 99.0},
                            {"output", "DSI-1"}, {"close", true},  {"protected", false}};
    configure("window = [{ app-id = 'lamps', locked = true, protected = false, x = 5 }]");
    change("app:lamps", disturbances);
    policy.put_window(4, {.app_id = "lamps"});
    for (const auto& key : disturbances) {
        EXPECT_TRUE(refused(ConfigureWindow{"app:*", {key}}, ErrorKind::Denied, {key.first}));
    }
    change("window:4", {{"visible", true}, {"backdrop", "blur(1px)"}, {"content", "sepia(1)"}});
    const WindowLook& look = policy.look(4);
    EXPECT_TRUE(look.locked && look.is_protected && look.visible && look.content.empty());
    EXPECT_FALSE(look.y || look.width || look.height || look.z || look.output || look.fit);
    EXPECT_EQ(std::tuple(look.x, look.opacity, look.corner_radius), std::tuple(5.0, 1.0F, 0.0F));
    EXPECT_EQ(look.backdrop, effect("blur(1px)"));
    EXPECT_TRUE(policy.look(1).visible);
}

TEST_F(PolicyRules, RunTimeChainsFollowAReloadOrKeepTheirLastGoodForm) {
    configure("presets.mine = 'blur(1px)'");
    set("window:1", "content", "mine");
    configure("presets.mine = 'blur(2px)'");
    EXPECT_EQ(policy.look(1).content, effect("blur(2px)"));
    configure("");
    EXPECT_EQ(policy.look(1).content, effect("blur(2px)"));
}

TEST_F(PolicyRules, AConfigurationThatFailsLeavesTheOldOne) {
    configure("window = [{ x = 1 }]");
    Configuration broken;
    broken.settings.outputs.push_back({.content = ChainText{"sepai(1)"}});
    EXPECT_THROW(policy.reconfigure(broken), Error);
    policy.put_window(4, {});
    EXPECT_EQ(policy.look(4).x, 1);
}

TEST_F(PolicyRules, StandingRulesAreLimitedAndRepeatsTakeNoRoom) {
    for (int i = 0; i < 1023; ++i) {
        set("app:a" + std::to_string(i), "content", "none");
        hold(":1.2", "none");
    }
    const SetEffect one_more{"app:more", "content", "none"};
    EXPECT_TRUE(refused(one_more, ErrorKind::LimitExceeded, {"1024"}));
    EXPECT_EQ(set("app:a0", "backdrop", "none"), 0U);
    EXPECT_EQ(set("window:1", "content", "none"), 1U);
    EXPECT_THROW(policy.apply({SetEffect{"window:1", "content", "sepia(1)"}, one_more}, "", now),
                 Error);
    EXPECT_TRUE(policy.look(1).content.empty());
    policy.release(":1.2", now);
    EXPECT_EQ(ask(one_more), 0U);
    clear("app:*");
    EXPECT_EQ(set("app:map", "content", "none"), 1U);
}

TEST_F(PolicyRules, TargetsAndDurationsAreLimited) {
    EXPECT_TRUE(refused(ClearEffect{"app:" + std::string(509, 'a')}, ErrorKind::LimitExceeded));
    using std::chrono::milliseconds;
    EXPECT_EQ(clear("app:a", "", {milliseconds(60000)}), 0U);
    EXPECT_TRUE(refused(ClearEffect{"app:a", "", {milliseconds(60001)}}, ErrorKind::LimitExceeded));
    EXPECT_TRUE(refused(ClearEffect{"app:a", "", {milliseconds(-1)}}, ErrorKind::InvalidArgument));
}

} // namespace
} // namespace scrim
