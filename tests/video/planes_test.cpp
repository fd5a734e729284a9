#include "compositor/planes/verdict.hpp"
#include "filters/compose/scene_graph.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/reference.hpp"
#include "tests/video/made_up_display.hpp"
#include "tests/video/video_screen.hpp"

#include <random>

namespace scrim::test {
namespace {

constexpr Colour smoked_glass{0.1F, 0.1F, 0.2F, 0.3F};

/// A screen with a display that blends its planes on the CPU.
class PlaneScreen : public VideoScreen {
public:
    using VideoScreen::VideoScreen;

    /// A window of dma-bufs that keeps changing.
    SceneWindow& add_stream(const Picture& picture, int x = 0, int y = 0) {
        SceneWindow& window = add(picture, x, y);
        streams_[window.id] = picture;
        return window;
    }

    /// What a viewer sees.
    Picture through_planes(const std::vector<DisplayPlane>& planes) {
        PlaneCandidates found = plane_candidates(scene, Transform::Normal, [&](const Layer& layer) {
            return streams_.contains(layer.id) ? LayerFacts{xrgb, false, true} : LayerFacts{};
        });
        const PlaneRequest request = request_for(found.layers, scene.size);
        const PlaneAssignment assignment = assign_planes(request, planes, accepts_all);
        layout = assignment.layout;
        refused = std::move(found.refused);
        refused.insert(assignment.refused.begin(), assignment.refused.end());
        for (const PlaneUse& use : layout) {
            if (use.shows == PlaneUse::Shows::Layer) {
                const PlaneCandidate& candidate = request.candidates[use.candidate];
                scene.planes.push_back({candidate.layer, candidate.box});
            }
        }
        const Picture picture = frame();
        scene.planes.clear();

        reference::Image seen(scene.size, {1, 0, 1});
        for (const PlaneUse& use : layout) {
            if (use.shows == PlaneUse::Shows::Layer) {
                const PlaneCandidate& candidate = request.candidates[use.candidate];
                seen = over(
                    seen,
                    crop(reference::Image(streams_.at(candidate.layer)), rounded(candidate.texels)),
                    candidate.box.x, candidate.box.y);
            } else {
                const bool blends = use.shows == PlaneUse::Shows::PictureAbove;
                EXPECT_TRUE(!blends || is_premultiplied(picture));
                seen = over(seen, reference::Image(blends ? picture : without_alpha(picture)));
            }
        }
        return layout.empty() ? picture : seen.picture();
    }

    PlaneLayout layout;
    Refusals refused;

private:
    /// Displays overflow on more colour than alpha.
    static bool is_premultiplied(const Picture& picture) {
        for (std::size_t at = 0; at < picture.rgba.size(); ++at) {
            if (picture.rgba[at] > picture.rgba[at | 3U]) {
                return false;
            }
        }
        return true;
    }

    std::map<std::uint64_t, Picture> streams_;
};

void add_random_window(PlaneScreen& screen, std::mt19937& dice) {
    const auto one_in = [&](unsigned count) { return dice() % count == 0; };
    const auto up_to = [&](int most) { return static_cast<int>(dice() % most); };
    const auto any_of = [&](std::initializer_list<const char*> chains) {
        return screen.effect(chains.begin()[dice() % chains.size()]);
    };
    const bool fills = screen.scene.windows.empty() && one_in(2);
    const Size size = fills ? screen.scene.size : Size{20 + up_to(50), 20 + up_to(40)};
    const Box at = fills ? Box{} : Box{up_to(80) - 10, up_to(60) - 10};
    const Picture card = test_card(size, dice());
    SceneWindow& window = fills || one_in(2)
                              ? screen.add_stream(card, at.x, at.y)
                              : screen.add(one_in(2) ? card : alpha_ramp(card), at.x, at.y);
    window.opacity = one_in(8) ? 0.6F : 1;
    window.corner_radius = one_in(5) ? 7 : 0;
    window.is_protected = one_in(8);
    window.locked = window.is_protected && one_in(2);
    window.clip = one_in(8) ? std::optional(window.geometry.grown(-3)) : std::nullopt;
    if (one_in(4)) {
        window.content = any_of({"sepia()", "bloom(sigma=3)", "drop-shadow(4px 4px 2px)"});
    }
    if (one_in(3)) {
        window.backdrop = any_of({"blur(4px)", "invert()"});
    }
    if (one_in(12)) {
        window.surround = screen.effect("dim(0.4)");
    }
}

TEST(Planes, AnySceneOnAnyNumberOfPlanesIsTheComposedPicture) {
    PlaneScreen screen({96, 72});
    screen.scene.background = {0.2F, 0.3F, 0.4F};
    std::map<std::size_t, int> layouts_by_size;
    for (unsigned seed = 0; seed < 120; ++seed) {
        std::mt19937 dice(seed);
        screen.scene.windows.clear();
        for (unsigned count = 1 + dice() % 4; count > 0; --count) {
            add_random_window(screen, dice);
        }
        screen.scene.content =
            dice() % 8 == 0 ? screen.effect("invert()", {{10, 10, 30, 30}}) : Effect();
        std::vector<DisplayPlane> planes = able_planes(1 + dice() % 4);
        planes.back().blends_premultiplied = dice() % 4 != 0;
        // In this order, so that each frame is also an update of the other kind.
        const Picture composed = screen.frame();
        ASSERT_TRUE(within_levels(screen.through_planes(planes), composed, 2)) << "seed " << seed;
        ++layouts_by_size[screen.layout.size()];
    }
    for (const std::size_t size : {0, 1, 2, 3}) {
        EXPECT_GT(layouts_by_size[size], 0) << "no scene used " << size << " planes";
    }
}

TEST(Planes, APunchedHoleStaysTransparentUnderEffectsAndWindowsBlendOverIt) {
    constexpr Size size{64, 48};
    constexpr Box hole{8, 8, 40, 30};
    Screen screen(size);
    screen.add(test_card(size));
    SceneWindow& player = screen.add(solid(hole.size(), {1, 0, 0}), hole.x, hole.y);
    player.punches_through = true;
    player.corner_radius = 6;
    SceneWindow& caption = screen.add(solid({40, 8}, {1, 1, 1}), 20, 20);
    caption.content = screen.effect("opacity(0.4)");
    caption.backdrop = screen.effect("blur(2px)");
    screen.scene.content = screen.effect("invert()");
    const Picture seen = screen.frame();
    EXPECT_TRUE(within_levels(seen, solid(size, {0, 0, 0, 0}), 0, Box{14, 8, 28, 12}));
    EXPECT_TRUE(within_levels(seen, solid(size, {1, 1, 1, 0.4F}), 1, Box{20, 20, 28, 8}));
    EXPECT_EQ(seen.at(8, 8)[3], 255);
    EXPECT_EQ(seen.at(50, 22)[3], 255);

    screen.scene.windows[1].opacity = 0.25F;
    EXPECT_NEAR(screen.frame().at(20, 12)[3], 0.75 * 255, 1);
}

TEST(Planes, FiltersSeeAPunchedHoleAsBlack) {
    constexpr Size size{160, 120};
    constexpr Box hole{20, 20, 60, 80};
    constexpr Box beside{80, 0, 80, 120};
    const Picture wall = filled(test_card(size), hole, {0, 0, 0});
    const Picture expected = gaussian(invert(reference::Image(wall), 1), 9).picture();
    Screen screen(size);
    screen.add(test_card(size));
    screen.add(solid(hole.size(), {1, 0, 0}), hole.x, hole.y).punches_through = true;
    SceneWindow& glass = screen.add(solid(size, {0, 0, 0, 0}));
    glass.surround = screen.effect("invert()");
    glass.backdrop = screen.effect("blur(9px)");
    const Picture seen = screen.frame();
    EXPECT_TRUE(within_levels(seen, screen.naive_frame(), 1));
    EXPECT_TRUE(at_least_db(seen, expected, 45, beside));
    EXPECT_TRUE(within_levels(seen, solid(size, {0, 0, 0, 0}), 0, hole));
}

TEST(Planes, AWindowIsRefusedWithItsCause) {
    PlaneScreen screen({64, 48});
    screen.add_stream(test_card({64, 48}));
    screen.add(solid({20, 20}, smoked_glass));
    const Scene plain = screen.scene;
    const Effect sepia = screen.effect("sepia()");
    const std::vector<std::pair<Refusal, std::function<void(Scene&)>>> cases{
        {Refusal::OwnEffect, [&](Scene& scene) { scene.windows[0].content = sepia; }},
        {Refusal::OutputEffect, [&](Scene& scene) { scene.content = sepia; }},
        {Refusal::SurroundAbove, [&](Scene& scene) { scene.windows[1].surround = sepia; }},
        {Refusal::Translucent, [](Scene& scene) { scene.windows[0].opacity = 0.5F; }},
        {Refusal::Turned,
         [](Scene& scene) { scene.windows[0].layers[0].transform = Transform::Turn180; }},
        {Refusal::Hidden, [](Scene& scene) { Screen::move(scene.windows[0], 100, 0); }},
        {Refusal::Dithered, [](Scene& scene) { scene.dither_to = {5, 6, 5}; }},
        {Refusal::PunchThrough, [](Scene& scene) { scene.windows[1].punches_through = true; }}};
    for (const auto& [refusal, change] : cases) {
        change(screen.scene = plain);
        screen.through_planes(able_planes(3));
        EXPECT_EQ(screen.refused.at(1), refusal) << reason_for(refusal);
    }
    screen.scene = plain;
    screen.through_planes(able_planes(3));
    EXPECT_EQ(
        explain(verdicts_of(plain, {{1, "primary plane 1"}}, screen.refused, Refusal::NotYet)),
        "window 1 is on primary plane 1\n"
        "window 2 is composed, since its buffer is not a dma-buf\n");
}

TEST(Planes, AFrameOfVideoCostsNothingUnderAStillUiAndLittleUnderGlass) {
    constexpr Size full_hd{1920, 1080};
    VideoScreen screen(full_hd);
    const std::vector<std::uint8_t> grey(Box::of(full_hd).pixels() * 3 / 2, 128);
    const std::uint64_t film = screen.add_bytes("NV12", full_hd, grey, full_hd.width).id;
    SceneWindow& guide = screen.add(solid({800, 600}, smoked_glass), 560, 240);
    const auto bytes_of_a_frame = [&](bool on_plane) {
        screen.scene.planes.assign(on_plane ? 1 : 0, {film, Box::of(full_hd)});
        Planner planner;
        planner.plan(planner.update(graph_of(screen.scene, screen.device().plan_options())));
        planner.damage(film, Box::of(full_hd));
        return static_cast<double>(cost_of(planner.plan(planner.repeat(false))).bytes_moved);
    };
    EXPECT_EQ(bytes_of_a_frame(true), 0);
    guide.backdrop = screen.effect("blur(16px)");
    const double share = bytes_of_a_frame(true) / bytes_of_a_frame(false);
    EXPECT_LE(share, 0.4);
    RecordProperty("share", std::to_string(share));
}

} // namespace
} // namespace scrim::test
