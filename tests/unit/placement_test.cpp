#include "compositor/shell/placement.hpp"
#include "tests/unit/policy_support.hpp"

namespace scrim {
namespace {

/// The window `map`, 400x200 with a shadow of 10, on an output of 1000x600.
class Placing : public PolicyFixture {
protected:
    Placement placed(const Keys& keys = {}) {
        if (!keys.empty()) {
            change("app:map", keys);
        }
        return placement_of({10, 10, 400, 200}, policy.look(1), [](Size size) {
            return Point{(1000 - size.width) / 2.0, (600 - size.height) / 2.0};
        });
    }
    Placement fitted(const std::string& mode, const std::string& crop = "none") {
        return placed({{"x", "50"},
                       {"y", "60"},
                       {"width", "100"},
                       {"height", "100"},
                       {"fit", true},
                       {"fit-mode", mode},
                       {"crop", crop}});
    }
    static Box geometry_in(const Placement& placement) {
        return rounded(placement.map(Rect{10, 10, 400, 200}));
    }
    Rect crop_after(int milliseconds) {
        policy.advance(now += std::chrono::milliseconds(milliseconds));
        return policy.look(1).crop.within({400, 200});
    }
};

TEST_F(Placing, FitsAsCssDoes) {
    constexpr Box box{50, 60, 100, 100};
    for (const auto& [mode, picture] : {std::pair{"fill", box},
                                        {"contain", Box{50, 85, 100, 50}},
                                        {"cover", Box{0, 60, 200, 100}}}) {
        const Placement placement = fitted(mode);
        EXPECT_EQ(geometry_in(placement), picture) << mode;
        EXPECT_EQ(rounded(*placement.clip), intersection(picture, box)) << mode;
        EXPECT_EQ(placement.bounds, box) << mode;
    }
}

TEST_F(Placing, CropsBeforeItFits) {
    const Placement contained = fitted("contain", "100,0,25,50");
    EXPECT_EQ(contained.clip, (Rect{75, 60, 50, 100}));
    EXPECT_EQ(contained.map(Point{110, 10}), (Point{75, 60}));

    const Placement covering = fitted("cover", "100,0,25,50");
    EXPECT_EQ(covering.clip, (Rect{50, 60, 100, 100}));
    EXPECT_EQ(covering.crop, (Rect{50, 10, 100, 200}));

    EXPECT_EQ(placed({{"height", "unset"}}).bounds, (Box{50, 60, 100, 200}));
}

TEST_F(Placing, CentresTheCropAndHoldsItToTheWindow) {
    EXPECT_EQ(placed({{"crop", "300,100,500,500"}}).bounds, (Box{450, 250, 100, 100}));
    EXPECT_EQ(geometry_in(placed()), (Box{150, 150, 400, 200}));
    EXPECT_TRUE(rounded(*fitted("cover", "400,0,10,10").clip).empty());
}

TEST_F(Placing, MovesACropFromAndToTheWholeWindow) {
    const Timing second{std::chrono::seconds(1), "linear"};
    change("app:map", {{"crop", "100,40,200,100"}}, second);
    EXPECT_EQ(crop_after(500), (Rect{50, 20, 300, 150}));
    change("app:map", {{"crop", "unset"}}, second);
    EXPECT_EQ(crop_after(500), (Rect{25, 10, 350, 175}));
    EXPECT_EQ(crop_after(500), (Rect{0, 0, 400, 200}));
    EXPECT_EQ(policy.record(1).at("crop"), KeyValue("none"));

    change("app:map", {{"crop", "0,0,2,2"}}, {std::chrono::seconds(1), "linear(0, 3, 1)"});
    EXPECT_EQ(crop_after(500), (Rect{0, 0, 1, 1})) << "an easing that overshoots";
}

TEST_F(Placing, TakesACropAsAListOrAsTextAndNamesWhatIsWrong) {
    for (const std::string crop : {"[1, 2, 30.5, 40]", "'1,2,30.5,40'", "'[1px, 2, 30.5, 40] '"}) {
        configure("[[window]]\ncrop = " + crop);
        EXPECT_EQ(policy.record(1).at("crop"), KeyValue("1,2,30.5,40")) << crop;
    }
    for (const auto& [crop, cause] : {std::pair{"1,2,3", "four numbers"},
                                      {"1,2,3,4,5", "four numbers"},
                                      {"-1,2,3,4", "crop's x"},
                                      {"1,nan,3,4", "crop's y"},
                                      {"1,2,0,4", "crop's width"},
                                      {"1,2,3,", "crop's height"}}) {
        EXPECT_TRUE(refused(ConfigureWindow{"app:map", {{"crop", crop}}},
                            ErrorKind::InvalidArgument, {cause}));
    }
}

} // namespace
} // namespace scrim
