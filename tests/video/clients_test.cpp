#include "control/display_formats.hpp"
#include "tests/e2e/rig.hpp"
#include "tests/video/video_frame.hpp"

#include <color-representation-v1-client-protocol.h>

namespace scrim::test {
namespace {

constexpr Size small_video{160, 48};

/// Bytes in a pool of their own, described as the client pleases.
struct RawBuffer {
    RawBuffer(Client& client, const std::vector<std::uint8_t>& bytes, std::string_view code,
              Size size, int stride, int offset = 0)
        : file(memory_file(bytes.data(), bytes.size())),
          pool(wl_shm_create_pool(client.global<wl_shm>(wl_shm_interface), file.get(),
                                  static_cast<int>(bytes.size())),
               wl_shm_pool_destroy),
          buffer(wl_shm_pool_create_buffer(pool.get(), offset, size.width, size.height, stride,
                                           fourcc_of(code)),
                 wl_buffer_destroy) {}
    RawBuffer(Client& client, const VideoFrame& video)
        : RawBuffer(client, video.bytes(), video.code(), video.size(), video.stride()) {}

    Descriptor file;
    Proxy<wl_shm_pool> pool;
    Proxy<wl_buffer> buffer;
};

void play(Surface& surface, const VideoFrame& video, std::optional<Box> damage = {}) {
    const RawBuffer raw(surface.client(), video);
    const Box box = damage.value_or(Box::of(video.size()));
    wl_surface_attach(surface.get(), raw.buffer.get(), 0, 0);
    wl_surface_damage_buffer(surface.get(), box.x, box.y, box.width, box.height);
    surface.commit();
}

Proxy<wp_color_representation_surface_v1> representation_of(const Surface& surface) {
    return {wp_color_representation_manager_v1_get_surface(
                surface.client().global<wp_color_representation_manager_v1>(
                    wp_color_representation_manager_v1_interface),
                surface.get()),
            wp_color_representation_surface_v1_destroy};
}

TEST(VideoClients, EachYuvFormatInSharedMemoryIsShownAndUpdatedInPart) {
    Rig rig({.sizes = {small_video}});
    Toplevel window(rig.client, {.app_id = "film"});
    const Picture bars = colour_bars(small_video);
    constexpr Box patch{30, 10, 22, 14};
    for (const char* code : {"NV12", "NV21", "NV16", "YU12", "YV12", "YUYV", "UYVY", "P010"}) {
        play(window, VideoFrame(bars, code));
        const VideoFrame next(filled(bars, patch, {0.9F, 0.5F, 0.2F}), code);
        play(window, next, patch);
        EXPECT_TRUE(within_levels(rig.grim(), next.decoded().picture(), 2)) << code;
    }
}

TEST(VideoClients, TheKeysComeBeforeTheClientsWordAndThatBeforeTheSize) {
    constexpr Size wide_film{1280, 24};
    Rig rig({.sizes = {wide_film}});
    Toplevel window(rig.client, {.app_id = "film"});
    const VideoFrame video(colour_bars(wide_film), "NV12", {YuvMatrix::Bt709});
    play(window, video);
    EXPECT_TRUE(rig.shows(video.decoded({YuvMatrix::Bt709}), 2));

    auto representation = representation_of(window);
    wp_color_representation_surface_v1_set_coefficients_and_range(
        representation.get(), WP_COLOR_REPRESENTATION_SURFACE_V1_COEFFICIENTS_BT2020,
        WP_COLOR_REPRESENTATION_SURFACE_V1_RANGE_FULL);
    wp_color_representation_surface_v1_set_chroma_location(
        representation.get(), WP_COLOR_REPRESENTATION_SURFACE_V1_CHROMA_LOCATION_TYPE_3);
    rig.client.roundtrip();
    EXPECT_TRUE(within_levels(rig.grim(), video.decoded({YuvMatrix::Bt709}).picture(), 2));
    window.commit();
    EXPECT_TRUE(rig.shows(video.decoded({YuvMatrix::Bt2020, YuvRange::Full, {0.5, 0}}), 2));

    rig.configure("app:film", {"video-matrix=bt601"});
    EXPECT_TRUE(rig.shows(video.decoded({YuvMatrix::Bt601, YuvRange::Full, {0.5, 0}}), 2));
    representation.reset();
    window.commit();
    EXPECT_TRUE(rig.shows(video.decoded({YuvMatrix::Bt601}), 2));
    rig.configure("app:film", {"video-matrix=auto", "video-range=full"});
    EXPECT_TRUE(rig.shows(video.decoded({YuvMatrix::Bt709, YuvRange::Full}), 2));
}

TEST(VideoClients, KeepTheirColoursInAScreenshotOnAMirrorAndInTheirLastPicture) {
    Rig rig({.config = R"toml(
                 [[output]]
                 name = "HEADLESS-2"
                 mirror-of = "HEADLESS-1"
                 [[window]]
                 video-matrix = "bt2020"
                 fade-out = "60s linear(0.25, 0.25)")toml",
             .sizes = {small_video, small_video}});
    const VideoFrame video(colour_bars(small_video), "YU12", {YuvMatrix::Bt2020});
    {
        Client player(rig.socket());
        Toplevel window(player, {.app_id = "film"});
        play(window, video);
        EXPECT_TRUE(rig.shows(video.decoded(), 2, "HEADLESS-2"));
        rig.ctl({"screenshot", rig.path("film.png"), "--window", "app:film"});
        EXPECT_TRUE(within_levels(read_png(rig.path("film.png")), video.decoded().picture(), 2));
    }
    ASSERT_TRUE(eventually([&] { return rig.rows("windows").empty(); }));
    const Image fading = mix(Image(small_video, black), Image(video.decoded().picture()), 0.75);
    EXPECT_TRUE(rig.shows(fading, 2, "HEADLESS-1"));
    EXPECT_TRUE(rig.shows(fading, 2, "HEADLESS-2"));
}

TEST(VideoClients, ABadBufferOrDeclarationCostsOnlyItsClient) {
    Rig rig({.sizes = {small_video}});
    const Picture wall = rig.open_wall(small_video);
    const VideoFrame video(colour_bars(small_video), "NV12");
    const std::vector<std::uint8_t> whole = video.bytes();
    const std::vector<std::uint8_t> one_short(whole.begin(), whole.end() - 1);
    const auto declare = [](Toplevel& window, std::uint32_t coefficients, const auto& show) {
        const auto representation = representation_of(window);
        wp_color_representation_surface_v1_set_coefficients_and_range(representation.get(),
                                                                      coefficients, 1);
        show();
    };
    const auto raw = [](const std::vector<std::uint8_t>& bytes, const char* code, Size size,
                        int stride, int offset = 0) {
        return [=](Toplevel& window) {
            const RawBuffer made(window.client(), bytes, code, size, stride, offset);
            wl_surface_attach(window.get(), made.buffer.get(), 0, 0);
            window.commit();
        };
    };
    const std::vector<std::function<void(Toplevel&)>> wrongs{
        raw(one_short, "NV12", small_video, 160),
        raw(one_short, "YU12", small_video, 160),
        raw(whole, "NV12", small_video, 160, 1),
        raw(whole, "NV12", small_video, 160, -3840),
        raw(whole, "NV12", small_video, 160, INT32_MAX - 100),
        raw(whole, "NV12", {159, 2}, 159),
        raw(whole, "NV24", {1, 1}, INT32_MAX),
        raw(whole, "P010", {160, 2}, 319),
        raw(whole, "YUYV", {160, 2}, 318),
        raw(whole, "RG16", {160, 2}, 319),
        raw(whole, "NV15", {16, 2}, 160),
        [&](Toplevel& window) { declare(window, 1, [&] { play(window, video); }); },
        [&](Toplevel& window) { declare(window, 2, [&] { window.show(wall); }); },
        [&](Toplevel& window) { declare(window, 8, [&] { window.commit(); }); },
        [&](Toplevel& window) {
            const std::array twice{representation_of(window), representation_of(window)};
            window.commit();
        }};
    for (std::size_t i = 0; i < wrongs.size(); ++i) {
        Client rogue(rig.socket());
        Toplevel window(rogue, {.app_id = "rogue"});
        EXPECT_THROW(wrongs[i](window), std::runtime_error) << i;
    }
    EXPECT_TRUE(rig.comes_to_show(wall));
    EXPECT_TRUE(mentions(rig.log(), {"159 pixels wide has a stride of only 159 bytes in plane 1"}));
}

TEST(VideoClients, WaylandsinkPlaysItsDecodersFormatsUnderAnEffect) {
    const Rig rig(
        {.config = "[[window]]\napp-id = '*'\ncontent = 'sepia(1)'\n", .sizes = {{160, 100}}});
    const Picture expected = sepia(Image({160, 100}, {0.2F, 0.4F, 0.6F}), 1).picture();
    for (const std::string format : {"I420", "NV12", "YUY2", "RGB16"}) {
        const std::unique_ptr<Process> player = start_waylandsink(rig, format);
        // GStreamer cuts its colour down to RGB565, and does not round.
        EXPECT_TRUE(rig.comes_to_show(expected, format == "RGB16" ? 5 : 3))
            << format << player->err();
        player->signal(SIGKILL);
        wait_for("its window to go", [&] { return rig.rows("windows").empty(); });
    }
}

TEST(VideoClients, ExplainSaysWhyNoWindowIsOnAPlane) {
    Rig rig({.sizes = {small_video}});
    rig.open_wall(small_video);
    rig.settle();
    EXPECT_TRUE(
        mentions(rig.ctl({"explain"}), {"no window is on a plane, since the output has no"}));
    EXPECT_EQ(rig.stats().integer("planes"), 1);
    EXPECT_FALSE(rig.window("wall").flag("plane"));
}

TEST(VideoClients, APunchedWindowShowsNothingButTheWindowsAboveIt) {
    Rig rig(
        {.config = "[[window]]\napp-id = 'tv'\npunch-through = true\n", .sizes = {small_video}});
    const Picture wall = rig.open_wall(small_video);
    constexpr Box hole{20, 8, 80, 30};
    rig.open("tv", hole.x, hole.y, solid(hole.size(), red));
    rig.open("caption", 60, 20, solid({80, 20}, smoke));
    EXPECT_TRUE(
        rig.shows(over(Image(filled(wall, hole, black)), Image({80, 20}, smoke), 60, 20), 1));
}

} // namespace
} // namespace scrim::test
