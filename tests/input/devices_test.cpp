#include "tests/input/input_rig.hpp"

namespace scrim::test {
namespace {

class Devices : public testing::Test, protected InputRig {
protected:
    bool shows_a_cursor() const {
        rig.output_of({"grim", "-c", rig.path("cursor.png")});
        return max_difference(read_png(rig.path("cursor.png")), solid(small_screen, blue)) > 0;
    }

    App app{rig, "app"};
};

TEST_F(Devices, TheCursorShowsAsItsModeSays) {
    EXPECT_FALSE(shows_a_cursor());
    reconfigure("[pointer]\ncursor = 'always'");
    glass.tap(10, 10);
    EXPECT_TRUE(shows_a_cursor());

    reconfigure("[pointer]\ncursor = 'never'");
    input.click(50, 50);
    EXPECT_EQ(app.heard(), "focus down up enter +272 -272");
    Surface own(app.client);
    wl_pointer_set_cursor(app.log.pointer(), app.log.next(InputEvent::Enter).serial, own.get(), 0,
                          0);
    own.show(solid({8, 8}, red));
    EXPECT_FALSE(shows_a_cursor());

    reconfigure("");
    EXPECT_TRUE(shows_a_cursor());
    glass.tap(10, 10);
    EXPECT_FALSE(shows_a_cursor());
    input.move_to(60, 60);
    EXPECT_TRUE(shows_a_cursor());
    EXPECT_EQ(app.heard(), "leave down up enter");
}

TEST_F(Devices, ATouchIsCalibratedBeforeItTurnsWithItsOutput) {
    const auto touched_at = [&](int x, int y) {
        glass.tap(x, y);
        const Point at = app.log.next(InputEvent::Down).at;
        return std::pair(at.x, at.y);
    };
    const std::string squeezed =
        "[[touch]]\ndevice = 'played*'\ncalibration = [0.5, 0, 0.25, 0, -1, 1]\n";
    reconfigure(squeezed);
    EXPECT_EQ(touched_at(32, 16), std::pair(80.0, 112.0));
    glass.down(0, 64);
    glass.move(64, 32);
    EXPECT_EQ(app.log.next(InputEvent::Move).at, (Point{96, 96}));
    app.heard();
    glass.cancel();
    EXPECT_EQ(app.heard(), "cancel");

    reconfigure(squeezed + "[[output]]\ntransform = '180'");
    EXPECT_EQ(touched_at(32, 16), std::pair(256 - 80.0, 128 - 112.0));
    reconfigure("");
    EXPECT_EQ(touched_at(32, 16), std::pair(32.0, 16.0));
}

} // namespace
} // namespace scrim::test
