#include "compositor/loop/restart_pause.hpp"
#include "compositor/shell/mirroring.hpp"
#include "tests/unit/policy_support.hpp"

namespace scrim {
namespace {

using std::chrono::milliseconds;

TEST(RestartPause, DoublesUpToALimitAndStartsOverAfterALongRun) {
    milliseconds pause{0};
    for (const int expected : {250, 500, 1000, 2000, 4000, 8000, 16000, 30000, 30000}) {
        pause = restart_pause(pause, std::chrono::seconds(29));
        EXPECT_EQ(pause.count(), expected);
    }
    EXPECT_EQ(restart_pause(pause, std::chrono::seconds(30)).count(), 250);
}

class FadeKeys : public PolicyFixture {};

TEST_F(FadeKeys, TakeADurationAsScrimctlDoesAndAnyEasing) {
    for (const auto& [given, shown] : {std::pair{"'200ms'", "200ms"},
                                       {"200", "200ms"},
                                       {"' 0.2 S  Ease-Out'", "200ms ease-out"},
                                       {"'1s steps(2, end)'", "1000ms steps(2, end)"},
                                       {"'300 linear'", "300ms linear"},
                                       {"'0s linear'", "none"},
                                       {"'none'", "none"}}) {
        configure(std::string("[[window]]\nfade-in = ") + given);
        EXPECT_EQ(policy.record(1).at("fade-in"), KeyValue(shown)) << given;
    }
    for (const auto& [given, cause] : {std::pair{"ease-out", "200ms ease-out"},
                                       {"-1s", "a time"},
                                       {"nan", "a time"},
                                       {"61s", "at most 60 s"},
                                       {"1s ease-ot", "unknown easing"}}) {
        EXPECT_TRUE(refused(ConfigureWindow{"app:map", {{"fade-out", given}}},
                            ErrorKind::InvalidArgument, {"fade-out", cause}));
    }
}

TEST(AFade, FollowsItsEasingButNeverOvershoots) {
    EXPECT_FLOAT_EQ(to_fade("", "2s linear").progress(milliseconds(500)), 0.25F);
    EXPECT_NEAR(to_fade("", "2s").progress(milliseconds(1000)), 0.8024, 0.0001) << "CSS's ease";
    EXPECT_EQ(to_fade("", "2s linear(0, 3, 1)").progress(milliseconds(1000)), 1);
    EXPECT_EQ(Fade{}.progress({}), 1);
}

TEST(Mirrors, LeadToTheEndOfAChainOrIntoALoop) {
    const std::vector<std::optional<std::size_t>> mirror_of{{}, 0, 1, 3, 5, 4, 5};
    const std::vector<std::size_t> ends{0, 0, 0, 3, 4, 5, 5};
    for (std::size_t output = 0; output < ends.size(); ++output) {
        EXPECT_EQ(end_of_mirrors(mirror_of, output), ends[output]) << output;
    }
}

TEST(Mirrors, ScaleWindowsWithTheirEffectsAndCutThemAtTheSourcesEdge) {
    const auto blur = [](const std::string& sigma) {
        return Effect{{Catalogue().parse("blur(" + sigma + ") dim(0.5)")}};
    };
    constexpr Box box{-20, 10, 60, 40};
    const SceneWindow window{.layers = {{.size = box.size(), .bounds = box, .opaque = box}},
                             .geometry = box,
                             .corner_radius = 5,
                             .backdrop = blur("6px")};
    Scene mirror{.size = {500, 300}, .scale = 2};
    fit_windows_into(mirror, {.size = {100, 100}, .windows = {window}});

    const SceneWindow& shown = mirror.windows.at(0);
    constexpr Box scaled_box{40, 30, 180, 120};
    EXPECT_EQ(shown.geometry, scaled_box);
    EXPECT_EQ(shown.layers.at(0).bounds, scaled_box);
    EXPECT_EQ(shown.layers.at(0).opaque, Region(scaled_box));
    EXPECT_EQ(shown.clip, (Box{100, 0, 300, 300}));
    EXPECT_EQ(shown.backdrop_shape, Region(Box{100, 0, 300, 300}));
    EXPECT_EQ(shown.corner_radius, 15);
    EXPECT_EQ(shown.backdrop, blur("9px"));
}

} // namespace
} // namespace scrim
