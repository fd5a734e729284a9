#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/reference.hpp"
#include "tests/video/video_screen.hpp"

namespace scrim::test {
namespace {

constexpr Size bars_size{200, 48};

std::vector<YuvEncoding> every_encoding() {
    std::vector<YuvEncoding> all;
    for (const YuvMatrix matrix : {YuvMatrix::Bt601, YuvMatrix::Bt709, YuvMatrix::Bt2020}) {
        all.push_back({matrix, YuvRange::Limited});
        all.push_back({matrix, YuvRange::Full});
    }
    return all;
}

TEST(VideoColours, TheReferenceHasTheStandardsOwnCodes) {
    // 75% yellow, as ITU-R BT.801 and SMPTE RP 219 list it.
    const Picture yellow = solid({2, 2}, {0.75F, 0.75F, 0});
    EXPECT_EQ(VideoFrame(yellow, "YU12").bytes(),
              (std::vector<std::uint8_t>{161, 161, 161, 161, 44, 142}));
    EXPECT_EQ(VideoFrame(yellow, "NV12", {YuvMatrix::Bt709}).bytes(),
              (std::vector<std::uint8_t>{168, 168, 168, 168, 44, 136}));
}

TEST(VideoColours, EveryFormatMatrixAndRangeIsWithinTwoLevelsInOnePass) {
    VideoScreen screen(bars_size);
    const Picture bars = colour_bars(bars_size);
    for (const char* code : yuv_codes) {
        for (const YuvEncoding& encoding : every_encoding()) {
            const VideoFrame video(bars, code, encoding);
            screen.scene.windows.clear();
            screen.add_video(video, encoding, encoding.range == YuvRange::Full ? 6 : 0);
            ASSERT_TRUE(within_levels(screen.frame(), video.decoded().picture(), 2))
                << code << ", matrix " << static_cast<int>(encoding.matrix) << ", range "
                << static_cast<int>(encoding.range);
            ASSERT_EQ(screen.cost().passes, 1);
        }
    }
}

TEST(VideoColours, AFilterIsFusedWithTheConversion) {
    VideoScreen screen(bars_size);
    for (const char* code : {"NV12", "YU12", "UYVY", "P010"}) {
        const VideoFrame video(colour_bars(bars_size), code);
        screen.scene.windows.clear();
        screen.add_video(video).content = screen.effect("sepia(1)");
        EXPECT_TRUE(within_levels(screen.frame(), sepia(video.decoded(), 1).picture(), 2)) << code;
        EXPECT_EQ(screen.cost().passes, 1);
    }
}

TEST(VideoColours, ABlurReadsThePlanesWithNoMorePassesThanForRgb) {
    constexpr Size size{256, 192};
    VideoScreen screen(size);
    for (const double sigma : {1.5, 4.0, 8.0, 16.0}) {
        screen.scene.content = screen.effect("blur(" + std::to_string(sigma) + "px)");
        for (const char* code : {"NV12", "YV12", "YUYV"}) {
            const VideoFrame video(colour_bars(size), code);
            screen.scene.windows.clear();
            screen.add(video.decoded().picture());
            const Picture from_rgb = screen.frame();
            const std::int64_t passes = screen.cost().passes;
            screen.scene.windows.clear();
            screen.add_video(video);
            const Picture from_yuv = screen.frame();
            EXPECT_EQ(screen.cost().passes, passes);
            EXPECT_TRUE(within_levels(from_yuv, from_rgb, 2)) << code << " at " << sigma;
            EXPECT_TRUE(at_least_db(from_yuv, gaussian(video.decoded(), sigma).picture(), 48))
                << code << " at " << sigma;
        }
    }
}

TEST(VideoColours, FiltersThatReadAroundAPixelSeeTheConvertedColours) {
    VideoScreen screen(bars_size);
    // Pale, so that no colour is clipped and it is all one whether reading or converting is first.
    const reference::Image grey(bars_size, {0.5F, 0.5F, 0.5F});
    const VideoFrame video(mix(grey, reference::Image(colour_bars(bars_size)), 0.4).picture(),
                           "NV12");
    for (const char* chain : {"sharpen()", "bloom()", "ripple()", "drop-shadow(2px 2px 2px)"}) {
        screen.scene.windows.clear();
        screen.add(video.decoded().picture()).content = screen.effect(chain);
        const Picture from_rgb = screen.frame();
        screen.scene.windows.clear();
        screen.add_video(video).content = screen.effect(chain);
        EXPECT_TRUE(at_least_db(screen.frame(), from_rgb, 45)) << chain;
    }
}

TEST(VideoColours, ChromaIsSitedAsDeclaredAtOddSizesToo) {
    constexpr Size odd{101, 47};
    VideoScreen screen(odd);
    for (const char* code : {"NV12", "YU12", "YUYV"}) {
        const VideoFrame video(colour_bars(odd), code);
        screen.scene.windows.clear();
        Layer& layer = screen.add_video(video).layers[0];
        for (const Point siting : {Point{0, 0.5}, {0.5, 0.5}, {0, 0}, {0.5, 1}}) {
            layer.encoding.siting = siting;
            EXPECT_TRUE(within_levels(screen.frame(), video.decoded(layer.encoding).picture(), 2))
                << code << " at " << siting.x << ',' << siting.y;
        }
    }
}

TEST(VideoColours, ADecodersPaddingLendsNoColourToThePicture) {
    constexpr Size shown{60, 40};
    constexpr Colour grey{0.5F, 0.5F, 0.5F};
    const Picture padded = filled(solid({64, 48}, {0, 1, 0}), Box::of(shown), grey);
    for (const Size size : {shown, Size{150, 100}, Size{45, 30}}) {
        VideoScreen screen(size);
        Layer& layer = screen.add_video(VideoFrame(padded, "NV12")).layers[0];
        layer.crop = rect_of(Box::of(shown));
        layer.opaque = layer.bounds = Box::of(size);
        EXPECT_TRUE(within_levels(screen.frame(), solid(size, grey), 2)) << size.width;
    }
}

TEST(VideoColours, DamageReachesThePixelsThatShareItsChroma) {
    VideoScreen screen(bars_size);
    Picture picture = colour_bars(bars_size);
    screen.add_video(VideoFrame(picture, "NV12"));
    screen.frame();
    for (const Box patch : {Box{10, 10, 1, 1}, {31, 7, 8, 9}, {64, 20, 7, 7}, {198, 46, 2, 2}}) {
        picture = filled(picture, patch, {0.9F, 0.1F, 0.5F});
        const VideoFrame video(picture, "NV12");
        screen.play(video, patch);
        ASSERT_TRUE(within_levels(screen.frame(), video.decoded().picture(), 2)) << patch.x;
        EXPECT_LE(screen.cost().pixels_shaded, patch.grown(3).pixels());
    }
}

TEST(VideoColours, Nv12IsCountedAtTwelveBitsAPixel) {
    VideoScreen screen(bars_size);
    screen.add_video(VideoFrame(colour_bars(bars_size), "NV12"));
    screen.frame();
    EXPECT_EQ(screen.cost().bytes_moved, Box::of(bars_size).pixels() * (32 + 12) / 8);
}

struct PackedRgb {
    const char* code;
    std::array<unsigned, 4> shifts; ///< Of red, green, blue and alpha.
    std::array<unsigned, 4> bits;
};

TEST(VideoColours, Rgb565AndTenBitRgbAreWithinOneLevel) {
    constexpr Size size{37, 20};
    const Picture source = noise(size, 5);
    for (const PackedRgb& format : {PackedRgb{"RG16", {11, 5, 0}, {5, 6, 5}},
                                    {"BG16", {0, 5, 11}, {5, 6, 5}},
                                    {"XR30", {20, 10, 0}, {10, 10, 10}},
                                    {"XB30", {0, 10, 20}, {10, 10, 10}},
                                    {"AR30", {20, 10, 0, 30}, {10, 10, 10, 2}},
                                    {"AB30", {0, 10, 20, 30}, {10, 10, 10, 2}}}) {
        const unsigned pixel_bytes = format.bits[0] == 5 ? 2 : 4;
        std::vector<std::uint8_t> bytes;
        Picture expected = source;
        for (std::size_t at = 0; at < source.rgba.size(); at += 4) {
            std::uint32_t word = 0;
            for (std::size_t channel = 0; channel < 4 && format.bits[channel] > 0; ++channel) {
                const unsigned largest = (1U << format.bits[channel]) - 1;
                const unsigned code = (source.rgba[at + channel] * largest + 127) / 255;
                word |= code << format.shifts[channel];
                expected.rgba[at + channel] = (code * 255 + largest / 2) / largest;
            }
            for (unsigned byte = 0; byte < pixel_bytes; ++byte) {
                bytes.push_back(word >> (8 * byte));
            }
        }
        VideoScreen screen(size);
        screen.scene.background = {1, 1, 1};
        screen.add_bytes(format.code, size, bytes, std::size_t{pixel_bytes} * size.width);
        EXPECT_TRUE(within_levels(screen.frame(), expected, 1)) << format.code;
    }
}

TEST(VideoColours, FormatsThatOnlyADriverCanReadAreKnownToBeYuv) {
    for (const char* code : {"NV15", "P030", "YU08", "YU10", "NV12"}) {
        EXPECT_TRUE(is_yuv(fourcc_of(code))) << code;
    }
    EXPECT_FALSE(is_yuv(fourcc_of("XR30")));
}

} // namespace
} // namespace scrim::test
