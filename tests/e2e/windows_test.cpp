#include "tests/e2e/rig.hpp"

namespace scrim::test {
namespace {

Picture on_black(const Picture& picture, int x, int y) {
    return pasted(solid(screen, black), picture, x, y);
}

TEST(Placement, AToplevelWithNoPositionIsAskedToFillItsOutputAndCentredIfSmaller) {
    Rig rig;
    Toplevel window(rig.client, {.app_id = "plain"});
    EXPECT_EQ(window.asked_size, screen);
    window.show(noise({200, 100}, 1));
    EXPECT_TRUE(rig.shows(on_black(noise({200, 100}, 1), 220, 150)));
    window.show(noise({100, 300}, 2));
    EXPECT_TRUE(rig.shows(on_black(noise({100, 300}, 2), 270, 50)));
}

TEST(Placement, ADialogWithAParentIsCentredAtItsOwnSize) {
    Rig rig;
    const Toplevel& parent = rig.open("main", solid(screen, black));
    Toplevel dialog(rig.client, {.app_id = "dialog", .parent = &parent});
    EXPECT_EQ(dialog.asked_size, Size{});
    dialog.show(noise({200, 100}, 1));
    EXPECT_TRUE(rig.shows(on_black(noise({200, 100}, 1), 220, 150)));
}

TEST(Placement, WithAPositionAndNoSizeTheClientPicksItsSize) {
    Rig rig({.config = "[[window]]\napp-id = 'clock'\nx = 600\ny = -20"});
    const Toplevel& clock = rig.open("clock", noise({90, 70}, 1));
    EXPECT_EQ(clock.asked_size, Size{});
    EXPECT_TRUE(rig.shows(on_black(noise({90, 70}, 1), 600, -20)));
}

TEST(Placement, ARulesSizeIsAskedOfTheClientAtFirstAndOnEachChange) {
    Rig rig({.config = "[[window]]\napp-id = 'map'\nx = 10\ny = 20\nwidth = 300\nheight = 200"});
    Toplevel map(rig.client, {.app_id = "map"});
    EXPECT_EQ(map.asked_size, (Size{300, 200}));
    map.show(noise(map.asked_size, 1));
    rig.configure("app:map", {"width=120", "height=90"});
    rig.client.wait("the new size", [&] { return map.asked_size == Size{120, 90}; });
    map.show(noise(map.asked_size, 2));
    EXPECT_TRUE(rig.shows(on_black(noise({120, 90}, 2), 10, 20)));
}

TEST(Placement, LaterRulesOverrideEarlierOnesKeyByKeyAndFollowTheTitle) {
    Rig rig({.config = R"(
        [[window]]
        app-id = "*"
        x = 10
        y = 20
        [[window]]
        app-id = "me*"
        y = 200
        [[window]]
        title = "Playing*"
        x = 400)"});
    const Picture face = noise({50, 50}, 1);
    Toplevel& media = rig.open("media", face);
    EXPECT_TRUE(rig.shows(on_black(face, 10, 200)));
    xdg_toplevel_set_title(media.toplevel(), "Playing a song");
    media.commit();
    EXPECT_TRUE(rig.shows(on_black(face, 400, 200)));
}

TEST(Placement, APositionIsThatOfTheWindowGeometry) {
    Rig rig({.config = "[[window]]\nx = 100\ny = 100"});
    const Picture face = noise({140, 100}, 1);
    const Toplevel window(rig.client, {.app_id = "shadowed", .geometry = Box{20, 10, 100, 70}},
                          face);
    EXPECT_TRUE(rig.shows(on_black(face, 80, 90)));
    EXPECT_EQ(rig.window("shadowed").box(), (Box{100, 100, 100, 70}));
}

TEST(Stacking, HigherZIsOnTopAndAmongEqualsTheNewest) {
    Rig rig({.config = "[[window]]\napp-id = 'low'\nz = -1"});
    rig.open("old", solid(screen, red));
    const Toplevel& newer = rig.open("new", solid(screen, green));
    rig.open("low", solid(screen, blue));
    EXPECT_TRUE(rig.shows(solid(screen, green)));
    rig.configure("app:low", {"z=5"});
    EXPECT_TRUE(rig.shows(solid(screen, blue)));
    EXPECT_EQ(rig.rows("windows").back().text("app-id"), "low");
    rig.configure("app:low", {"z=-5"});
    rig.close(newer);
    EXPECT_TRUE(rig.shows(solid(screen, red)));
}

TEST(Windows, AWindowCanUnmapAndMapAgain) {
    Rig rig;
    Toplevel& window = rig.open("blinker", solid(screen, red));
    EXPECT_TRUE(rig.shows(solid(screen, red)));
    window.unmap();
    EXPECT_TRUE(rig.shows(solid(screen, black)));
    EXPECT_TRUE(rig.rows("windows").empty());
    window.await_configure();
    window.show(solid(screen, green));
    EXPECT_TRUE(rig.shows(solid(screen, green)));
}

TEST(Windows, CloseAsksTheClientToClose) {
    Rig rig;
    const Toplevel& kept = rig.open("kept", solid({50, 50}, red));
    const Toplevel& doomed = rig.open("doomed", solid({50, 50}, red));
    rig.configure("app:doomed", {"close=true"});
    rig.client.roundtrip();
    EXPECT_TRUE(doomed.closed);
    EXPECT_FALSE(kept.closed);
}

TEST(Windows, FrameCallbacksReachToplevelsSubsurfacesAndPopups) {
    Rig rig;
    Toplevel& window = rig.open("animated", solid({200, 200}, red));
    Subsurface part(window, 10, 10, solid({20, 20}, red));
    Popup menu(window, {.x = 100, .y = 100}, solid({20, 20}, red));
    for (Surface* surface : std::initializer_list<Surface*>{&window, &part, &menu}) {
        for (unsigned i = 0; i < 3; ++i) {
            surface->attach(noise(surface == &window ? Size{200, 200} : Size{20, 20}, i));
            surface->commit_and_wait_for_frame();
        }
        EXPECT_EQ(surface->frames(), 3);
    }
}

TEST(Buffers, PartialDamageUpdatesThePicture) {
    Rig rig;
    Picture picture = noise(screen, 1);
    Toplevel& window = rig.open("wall", picture);
    for (const Box& box : {Box{3, 5, 61, 17}, Box{639, 399, 1, 1}, Box{0, 200, 640, 3}}) {
        const Box other = intersection(box.moved(-100, 50), Box::of(screen));
        picture = filled(filled(picture, box, red), other, green);
        window.show(picture, {box, other});
        EXPECT_TRUE(rig.shows(picture));
    }
}

TEST(Buffers, AlphaBlendsUnlessTheFormatHasNone) {
    Rig rig;
    const Image wall(rig.open_wall());
    const Picture veil = translucent_noise(screen, 1);
    Toplevel& window = rig.open("veil", veil);
    EXPECT_TRUE(rig.shows(over(wall, Image(veil)), 1));
    window.format = WL_SHM_FORMAT_XRGB8888;
    window.show(veil);
    EXPECT_TRUE(rig.shows(over(Image(screen, black), Image(veil)), 0));
}

TEST(Buffers, AllEightBufferTransformsShowUprightAndPlaceTheirDamage) {
    Rig rig;
    const Picture upright = noise({120, 80}, 1);
    const Picture changed = filled(upright, {0, 0, 30, 20}, red);
    Toplevel& window = rig.open("turned", 50, 60, upright);
    // Where the upright top left corner lies in the buffer.
    const std::array<Box, 8> corners{{{0, 0, 30, 20},
                                      {0, 90, 20, 30},
                                      {90, 60, 30, 20},
                                      {60, 0, 20, 30},
                                      {90, 0, 30, 20},
                                      {0, 0, 20, 30},
                                      {0, 60, 30, 20},
                                      {60, 90, 20, 30}}};
    for (int i = 0; i < 8; ++i) {
        SCOPED_TRACE(transform_names[i]);
        const auto transform = static_cast<Transform>(i);
        window.set_buffer_transform(transform);
        window.show(transformed(upright, transform));
        EXPECT_TRUE(rig.shows(on_black(upright, 50, 60)));
        window.show(transformed(changed, transform), {corners[i]});
        EXPECT_TRUE(rig.shows(on_black(changed, 50, 60)));
    }
}

TEST(Buffers, ABufferScaleShrinksTheWindow) {
    Rig rig;
    const Picture face = noise({120, 80}, 1);
    Toplevel& window = rig.open("dense", 50, 60, face);
    window.set_buffer_scale(2);
    window.show(enlarged(face, 2));
    EXPECT_TRUE(rig.shows(on_black(face, 50, 60), 1));
    const Picture changed = filled(face, {100, 60, 10, 10}, red);
    window.show(enlarged(changed, 2), {{200, 120, 20, 20}});
    EXPECT_TRUE(rig.shows(on_black(changed, 50, 60), 1));
}

TEST(Buffers, AViewportCropsAndScales) {
    Rig rig;
    const Picture face = noise({200, 100}, 1);
    Toplevel& window = rig.open("video", 50, 60, face);
    for (const int left : {30, 70}) {
        window.set_viewport(Rect{static_cast<double>(left), 20, 100, 50}, {});
        window.commit();
        EXPECT_TRUE(rig.shows(on_black(crop(Image(face), {left, 20, 100, 50}).picture(), 50, 60)));
    }

    // What is cropped away must not bleed into the enlargement.
    window.set_viewport(Rect{10, 10, 4, 4}, Size{300, 200});
    window.show(filled(solid({32, 32}, red), {10, 10, 4, 4}, blue));
    EXPECT_TRUE(rig.shows(on_black(solid({300, 200}, blue), 50, 60), 1));
}

TEST(Subsurfaces, StackMoveAndGoWithTheirWindowsEffect) {
    Rig rig;
    const Picture face = noise({200, 150}, 1);
    const Picture patch = noise({80, 60}, 2);
    Toplevel window(rig.client, {.app_id = "player", .geometry = Box::of(face.size())}, face);
    rig.configure("app:player", {"x=100", "y=100"});
    rig.set("app:player", "content", "dim(0.5)");
    const auto dimmed = [](const Picture& picture) { return dim(Image(picture), 0.5); };
    {
        Subsurface part(window, -30, 20, patch);
        EXPECT_TRUE(rig.shows(dimmed(pasted(on_black(face, 100, 100), patch, 70, 120)), 2));
        part.move(160, 120);
        EXPECT_TRUE(rig.shows(dimmed(pasted(on_black(face, 100, 100), patch, 260, 220)), 2));
        part.place_below(window);
        EXPECT_TRUE(rig.shows(dimmed(pasted(on_black(patch, 260, 220), face, 100, 100)), 2));
    }
    rig.client.roundtrip();
    EXPECT_TRUE(rig.shows(dimmed(on_black(face, 100, 100)), 2));
}

TEST(Subsurfaces, ASynchronisedOneWaitsForItsParent) {
    Rig rig;
    Toplevel& window = rig.open("player", solid(screen, black));
    Subsurface part(window, 10, 10, solid({50, 50}, red));
    const Subsurface nested(part, 5, 5, solid({10, 10}, blue));
    const auto expected = [](Colour colour) {
        return filled(on_black(solid({50, 50}, colour), 10, 10), {15, 15, 10, 10}, blue);
    };
    part.synchronise();
    part.show(solid({50, 50}, green));
    EXPECT_TRUE(rig.shows(expected(red)));
    window.commit();
    EXPECT_TRUE(rig.shows(expected(green)));
}

TEST(Popups, ShowOverTheirWindowWithItsEffectAndLeaveNoTrace) {
    Rig rig;
    const Picture face = noise({200, 150}, 1);
    const Picture items = noise({80, 100}, 2);
    const Toplevel& window = rig.open("editor", 100, 100, face);
    rig.set("app:editor", "content", "dim(0.5)");
    {
        const Popup menu(window, {.x = 150, .y = 20}, items);
        const Popup submenu(menu, {.x = 70, .y = 50}, items);
        const Picture plain = pasted(on_black(face, 100, 100), items, 250, 120);
        EXPECT_TRUE(rig.shows(dim(Image(pasted(plain, items, 320, 170)), 0.5), 2));
    }
    rig.client.roundtrip();
    EXPECT_TRUE(rig.shows(dim(Image(on_black(face, 100, 100)), 0.5), 2));
}

TEST(Popups, SlideToStayOnTheOutput) {
    Rig rig;
    const Toplevel& window = rig.open("editor", 500, 300, solid({100, 80}, black));
    const Popup menu(window, {.x = 90, .y = 70, .slide = true}, solid({120, 90}, red));
    EXPECT_EQ(menu.placed, (Box{20, 10, 120, 90}));
    EXPECT_TRUE(rig.shows(on_black(solid({120, 90}, red), 520, 310)));
}

constexpr std::uint32_t top_edge = ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP |
                                   ZWLR_LAYER_SURFACE_V1_ANCHOR_LEFT |
                                   ZWLR_LAYER_SURFACE_V1_ANCHOR_RIGHT;

TEST(LayerShell, LayersStackAroundToplevels) {
    Rig rig;
    const auto square = [&](zwlr_layer_shell_v1_layer layer, int side, Colour colour) {
        return std::make_unique<LayerSurface>(
            rig.client, LayerOptions{.name_space = "square", .layer = layer, .size = {side, side}},
            solid({side, side}, colour));
    };
    const auto overlay = square(ZWLR_LAYER_SHELL_V1_LAYER_OVERLAY, 40, red);
    const auto top = square(ZWLR_LAYER_SHELL_V1_LAYER_TOP, 80, green);
    rig.open("app", solid({120, 120}, white));
    const auto bottom = square(ZWLR_LAYER_SHELL_V1_LAYER_BOTTOM, 160, blue);
    const auto background = square(ZWLR_LAYER_SHELL_V1_LAYER_BACKGROUND, 200, red);

    Picture expected = solid(screen, black);
    int side = 200;
    for (const Colour colour : {red, blue, white, green, red}) {
        expected = filled(expected, {320 - side / 2, 200 - side / 2, side, side}, colour);
        side -= 40;
    }
    EXPECT_TRUE(rig.shows(expected));
}

TEST(LayerShell, ABarIsStretchedBetweenItsAnchorsAndTakesEffectsAndPopups) {
    Rig rig;
    rig.set("layer:b*", "content", "invert(1)");
    LayerSurface bar(rig.client,
                     {.name_space = "bar", .anchor = top_edge, .size = {0, 30}, .margin = 10});
    ASSERT_EQ(bar.asked_size, (Size{620, 30}));
    bar.show(solid(bar.asked_size, black));
    const Popup menu(bar, {.x = 100, .y = 30}, solid({50, 60}, black));
    EXPECT_TRUE(
        rig.shows(filled(on_black(solid({620, 30}, white), 10, 10), {110, 40, 50, 60}, white)));
    EXPECT_EQ(rig.window("bar").box(), (Box{10, 10, 620, 30}));
}

TEST(LayerShell, AnExclusiveZoneKeepsToplevelsClearWhileItLasts) {
    Rig rig;
    Toplevel& app = rig.open("app", solid(screen, blue));
    {
        const LayerSurface bar(
            rig.client,
            {.name_space = "bar", .anchor = top_edge, .size = {0, 40}, .exclusive_zone = 40},
            solid({640, 40}, red));
        rig.client.wait("a smaller size", [&] { return app.asked_size == Size{640, 360}; });
        app.show(solid(app.asked_size, blue));
        EXPECT_TRUE(rig.shows(filled(solid(screen, blue), {0, 0, 640, 40}, red)));
    }
    rig.client.wait("the full size", [&] { return app.asked_size == screen; });
}

} // namespace
} // namespace scrim::test
