#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/reference.hpp"
#include "tests/video/video_screen.hpp"

namespace scrim::test {
namespace {

constexpr Size clip_size{320, 240};

/// Its codes span 0 to 255, so at limited range many stand for no colour.
VideoFrame overdriven(const Picture& picture, const char* code) {
    return {picture, code, {.range = YuvRange::Full}};
}

Picture columns_of(Colour even, Colour odd) {
    Picture picture = solid(clip_size, even);
    for (int x = 1; x < clip_size.width; x += 2) {
        picture = filled(std::move(picture), {x, 0, 1, clip_size.height}, odd);
    }
    return picture;
}

/// Luma under 16, luma over 235, chroma out of range, and every kind of colour out of gamut.
std::vector<VideoFrame> clipping_frames() {
    constexpr Colour half{0.502F, 0.502F, 0.502F};
    return {overdriven(columns_of({0, 0, 0}, half), "NV12"),
            overdriven(columns_of({1, 1, 1}, half), "YUYV"),
            overdriven(columns_of({0, 0, 1}, {1, 0, 0}), "YU24"),
            overdriven(noise(clip_size, 1), "NV12")};
}

TEST(VideoAverages, ABlurIsThatOfTheClampedColours) {
    VideoScreen screen(clip_size);
    for (const VideoFrame& video : clipping_frames()) {
        screen.scene.windows.clear();
        screen.add_video(video);
        for (const double sigma : {1.5, 4.0, 8.0, 16.0}) {
            screen.scene.content = screen.effect("blur(" + std::to_string(sigma) + "px)");
            const Picture seen = screen.frame();
            EXPECT_TRUE(at_least_db(seen, gaussian(video.decoded({}), sigma).picture(), 45))
                << video.code() << " at " << sigma;
            EXPECT_TRUE(within_levels(seen, screen.naive_frame(), 1))
                << video.code() << " at " << sigma;
        }
    }
}

TEST(VideoAverages, EveryFilterThatReadsBetweenPixelsSeesTheClampedColours) {
    VideoScreen screen(clip_size);
    const VideoFrame video = overdriven(noise(clip_size, 2), "NV12");
    for (const char* chain : {"blur(8, dual)", "blur(3, kawase)", "blur(40)", "bloom(0.3)",
                              "progressive-blur(0px 12px)", "ripple(speed=0)"}) {
        screen.scene.content = screen.effect(chain);
        screen.scene.windows.clear();
        screen.add(video.decoded({}).picture());
        const Picture from_rgb = screen.frame();
        screen.scene.windows.clear();
        screen.add_video(video);
        EXPECT_TRUE(within_levels(screen.frame(), from_rgb, 2)) << chain;
    }
}

TEST(VideoAverages, AFilterThatMagnifiesRoundingAgreesWithTheNaiveMode) {
    VideoScreen screen(clip_size);
    screen.add_video(VideoFrame(test_card(clip_size), "NV24"));
    for (const char* chain : {"contrast(4)", "blur(0.6) sharpen(1)", "blur(4) bloom()"}) {
        screen.scene.content = screen.effect(chain);
        EXPECT_TRUE(within_levels(screen.frame(), screen.naive_frame(), 1)) << chain;
    }
}

TEST(VideoAverages, ShrinkingIsThatOfTheClampedColours) {
    VideoScreen screen(clip_size);
    const auto shown_at = [&](SceneWindow& window, Size size) {
        screen.scene.size = size;
        window.layers[0].opaque = window.geometry = window.layers[0].bounds = Box::of(size);
        Picture seen = screen.frame();
        screen.scene.windows.clear();
        return seen;
    };
    for (const VideoFrame& video : clipping_frames()) {
        for (const Size size : {Size{240, 180}, {160, 120}, {160, 240}, {100, 75}, {16, 12}}) {
            const Picture from_rgb = shown_at(screen.add(video.decoded({}).picture()), size);
            EXPECT_TRUE(within_levels(shown_at(screen.add_video(video), size), from_rgb, 2))
                << video.code() << " at " << size.width;
        }
    }
}

} // namespace
} // namespace scrim::test
