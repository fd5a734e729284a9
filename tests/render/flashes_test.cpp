#include "reference/contrast.hpp"
#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"

#include <cmath>
#include <numbers>

namespace scrim::test {
namespace {

/// A still picture, with a lamp over it that can be switched.
class Flashes : public testing::Test {
protected:
    Flashes() {
        screen.add(wall);
        screen.scene.content = screen.effect("dim-flashes()");
    }

    void put_lamp(const Box& box) {
        screen.scene.windows.resize(1);
        screen.add(solid({1, 1}, {}));
        lamp().bounds = box;
        lamp().opaque = box;
        lamp_level = 0;
    }
    Layer& lamp() { return screen.scene.windows.back().layers.front(); }

    Picture frame_with_lamp_at(float level) {
        if (std::exchange(lamp_level, level) != level) {
            screen.paint(lamp(), solid({1, 1}, {level, level, level}));
        }
        screen.scene.seconds += 1.0 / frames_per_second;
        return screen.frame();
    }

    /// The widest swing of luminance from half a second on, in the lamp's corners and middle.
    double swing_under(const std::function<float(double seconds)>& level_at) {
        const Box box = lamp().bounds;
        std::vector<double> seen;
        frame_with_lamp_at(0);
        for (int frame = 0; frame < frames_per_second; ++frame) {
            const Picture picture = frame_with_lamp_at(level_at(1.0 * frame / frames_per_second));
            for (int i = 0; i < 9 && 2 * frame >= frames_per_second; ++i) {
                const std::uint8_t* pixel = picture.at(box.x + i % 3 * (box.width - 1) / 2,
                                                       box.y + i / 3 * (box.height - 1) / 2);
                seen.push_back(reference::relative_luminance(
                    {pixel[0] / 255.0, pixel[1] / 255.0, pixel[2] / 255.0}));
            }
        }
        const auto [least, most] = std::ranges::minmax(seen);
        return most - least;
    }

    static auto square_wave(double hertz, double duty = 0.5) {
        return
            [=](double seconds) { return std::fmod(seconds * hertz + 1e-6, 1) < duty ? 1.0F : 0; };
    }
    /// So that one trial does not help the next.
    void rest() {
        for (int i = 0; i < 3; ++i) {
            screen.scene.seconds += 2;
            frame_with_lamp_at(0);
        }
    }

    Picture wall = test_card({384, 216});
    Screen screen{wall.size()};
    int frames_per_second = 60;
    float lamp_level = 0;
    static constexpr Box quarter{37, 51, 192, 108};
};

TEST_F(Flashes, OfTheWholeScreenOrAQuarterAreDampedWithinHalfASecond) {
    for (const Box& box : {Box::of(wall.size()), quarter, Box{192, 108, 192, 108}}) {
        put_lamp(box);
        for (const double hertz : {4, 7, 15, 30}) {
            rest();
            EXPECT_LT(swing_under(square_wave(hertz)), 0.1) << hertz << " Hz at " << box.x;
        }
    }
}

TEST_F(Flashes, AreDampedWhateverTheirShapeAndTheFrameRate) {
    put_lamp(quarter);
    for (const int rate : {24, 120}) {
        frames_per_second = rate;
        for (const double duty : {0.05, 0.8}) {
            rest();
            EXPECT_LT(swing_under(square_wave(4, duty)), 0.1) << rate << ", " << duty;
        }
        rest();
        EXPECT_LT(swing_under([](double seconds) {
                      return static_cast<float>(
                          std::pow(std::sin(4 * std::numbers::pi * seconds), 2));
                  }),
                  0.1)
            << rate;
    }
}

TEST_F(Flashes, AreDampedInAWindowAndWhileTheGovernorReusesOldPictures) {
    put_lamp(quarter);
    std::swap(screen.scene.content, screen.scene.windows.back().content);
    frame_with_lamp_at(0);
    screen.scene.reuse_stale = true;
    EXPECT_LT(swing_under(square_wave(30)), 0.1);
}

TEST_F(Flashes, LeaveWhatIsStillBesideThemAndNoTraceAfterwards) {
    put_lamp(quarter);
    swing_under(square_wave(10));
    const Picture exact = filled(wall, quarter, {1, 1, 1});
    const Box halo = quarter.grown(12);
    EXPECT_EQ(filled(frame_with_lamp_at(1), halo, {}), filled(exact, halo, {}));

    int frames = 0;
    for (; screen.renderer().planner().is_moving() && frames < 200; ++frames) {
        frame_with_lamp_at(1);
    }
    EXPECT_LE(frames, 60);
    EXPECT_EQ(frame_with_lamp_at(1), exact);
    EXPECT_EQ(screen.cost().passes, 0);
}

TEST_F(Flashes, AreNotSeenInACutASingleFlashOrASlowBlink) {
    put_lamp(Box::of(wall.size()));
    frame_with_lamp_at(0);
    for (const int rate : {60, 20}) {
        frames_per_second = rate;
        for (const double duty : {0.02, 0.5}) {
            for (int frame = 0; frame < 3 * rate / 2; ++frame) {
                const float level = square_wave(2, duty)(1.0 * frame / rate);
                ASSERT_EQ(frame_with_lamp_at(level), solid(wall.size(), {level, level, level}))
                    << rate << ", " << duty << ", " << frame;
            }
        }
    }
}

TEST_F(Flashes, AreNotSeenInAPanOverHardEdges) {
    const Picture wide = test_card({1152, 216}, 3);
    const reference::Image exact(wide);
    // The fastest crosses the screen in a second.
    for (const int speed : {1, 3, 6}) {
        screen.scene.windows.clear();
        screen.add(wide);
        rest();
        for (int frame = 1; frame < 64; ++frame) {
            Screen::move(screen.scene.windows.back(), -speed, 0);
            screen.scene.seconds += 1.0 / 60;
            ASSERT_TRUE(within_levels(
                screen.frame(), crop(exact, Box::of(wall.size()).moved(speed * frame, 0)).picture(),
                0))
                << speed << ", " << frame;
        }
    }
}

TEST_F(Flashes, AreDampedAsInTheNaiveMode) {
    put_lamp(quarter);
    for (int frame = 0; frame < 100; ++frame) {
        const Picture seen = frame_with_lamp_at(frame < 30 ? square_wave(8)(frame / 60.0) : 1);
        ASSERT_TRUE(within_levels(seen, screen.naive_frame(), 1)) << frame;
    }
}

} // namespace
} // namespace scrim::test
