#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/reference.hpp"
#include "tests/video/video_screen.hpp"

#include <cmath>

namespace scrim::test {
namespace {

using reference::Image;

/// Each pixel is the mean of the area of `from` that it covers.
Image by_area(const Image& image, const Box& from, Size size) {
    const auto share = [](int texel, int pixel, double ratio) {
        return (std::min(texel + 1.0, (pixel + 1) * ratio) - std::max(1.0 * texel, pixel * ratio)) /
               ratio;
    };
    const Point ratio{1.0 * from.width / size.width, 1.0 * from.height / size.height};
    Image small(size);
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            for (int v = y * from.height / size.height; v * size.height < (y + 1) * from.height;
                 ++v) {
                for (int u = x * from.width / size.width; u * size.width < (x + 1) * from.width;
                     ++u) {
                    small.at(x, y) =
                        small.at(x, y) + image.at(from.x + u, from.y + v) *
                                             (share(u, x, ratio.x) * share(v, y, ratio.y));
                }
            }
        }
    }
    return small;
}

/// Black lines one pixel wide, on white.
Picture street_map(Size size) {
    Picture map = solid(size, {1, 1, 1});
    for (int at = 3; at < size.width; at += 7 + at % 11) {
        map = filled(std::move(map), {at, 0, 1, size.height}, {});
        map = filled(std::move(map), intersection({0, at, size.width, 1}, Box::of(size)), {});
    }
    return map;
}

void place(SceneWindow& window, const Box& box) {
    Layer& layer = window.layers[0];
    layer.opaque = layer.opaque.empty() ? Box{} : box;
    window.geometry = layer.bounds = box;
}

TEST(Shrinking, IsWithin35DecibelsOfAnAreaAverageFromAHalfToAFortieth) {
    constexpr Size size{400, 240};
    for (const Picture& picture : {street_map(size), test_card(size)}) {
        Screen screen(size);
        SceneWindow& window = screen.add(picture);
        const Image whole(picture);
        for (const int width : {195, 175, 160, 145, 120, 100, 89, 61, 50, 45, 40, 30, 10}) {
            screen.scene.size = {width, width * 3 / 5};
            place(window, Box::of(screen.scene.size));
            EXPECT_TRUE(at_least_db(screen.frame(),
                                    by_area(whole, Box::of(size), screen.scene.size).picture(), 35))
                << width;
        }
    }
}

TEST(Shrinking, FollowsACropEveryTransformAndUnequalAxes) {
    constexpr Size size{240, 180};
    constexpr Box crop{20, 30, 200, 120};
    const Picture picture = pasted(solid(size, {1, 0, 1}), test_card(crop.size()), crop.x, crop.y);
    for (const Size shown : {Size{50, 24}, Size{200, 20}, Size{20, 120}}) {
        const Picture in_buffer = by_area(Image(picture), crop, shown).picture();
        for (int each = 0; each < 8; ++each) {
            const auto transform = static_cast<Transform>(each);
            Screen screen(scrim::transformed(shown, transform));
            SceneWindow& window = screen.add(picture);
            window.layers[0].crop = rect_of(crop);
            window.layers[0].transform = transform;
            place(window, Box::of(screen.scene.size));
            // An output that is turned as the buffer is shows it as it lies in memory.
            screen.transform = transform;
            EXPECT_TRUE(at_least_db(screen.frame(), in_buffer, 40)) << shown.width << ", " << each;
        }
    }
}

TEST(Shrinking, KeepsAlphaAndReadsVideo) {
    constexpr Size size{240, 120};
    constexpr Size shown{48, 24};
    VideoScreen screen(shown);
    screen.scene.background = {0, 0, 1};
    const Picture ramp = alpha_ramp(street_map(size));
    place(screen.add(ramp), Box::of(shown));
    EXPECT_TRUE(within_levels(
        screen.frame(),
        over(Image(shown, {0, 0, 1}), by_area(Image(ramp), Box::of(size), shown)).picture(), 2));

    const VideoFrame video(colour_bars(size), "NV12");
    place(screen.add_video(video), Box::of(shown));
    EXPECT_TRUE(
        at_least_db(screen.frame(), by_area(video.decoded(), Box::of(size), shown).picture(), 40));
}

TEST(Shrinking, RedrawsOnlyWhatChangedAndReadsNothingAgainToMove) {
    Screen screen({100, 80});
    SceneWindow& window = screen.add(street_map({400, 240}));
    place(window, {0, 0, 70, 42});
    screen.frame();
    EXPECT_EQ(screen.cost().passes, 2);

    screen.paint(window.layers[0], solid({9, 9}, {1, 0, 0}), 201, 77);
    const Picture updated = screen.frame();
    EXPECT_LT(screen.cost().pixels_shaded, 100);
    EXPECT_TRUE(within_levels(updated, screen.naive_frame(), 1));

    Screen::move(window, 13, 9);
    const Picture moved = screen.frame();
    EXPECT_EQ(screen.cost().passes, 1);
    EXPECT_TRUE(within_levels(moved, screen.naive_frame(), 1));
}

} // namespace
} // namespace scrim::test
