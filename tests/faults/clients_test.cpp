#include "compositor/wlr/features/features.hpp"
#include "tests/faults/walled_rig.hpp"
#include "tests/support/odd_objects.hpp"

#include <climits>
#include <csignal>
#include <poll.h>
#include <sys/socket.h>

namespace scrim::test {
namespace {

/// Each test's rogue has a window with every slot in use. Once it has gone, no trace may be left.
class BadClient : public testing::Test {
protected:
    void TearDown() override {
        drop_connection();
        EXPECT_TRUE(rig.is_unharmed());
        EXPECT_EQ(rig.rows("windows").size(), 1U);
    }

    void drop_connection() const { shutdown(wl_display_get_fd(rogue.display()), SHUT_RDWR); }

    bool is_disconnected_by(const std::function<void()>& misdeed) {
        try {
            misdeed();
            rogue.roundtrip();
        } catch (const std::runtime_error&) {
            return wl_display_get_error(rogue.display()) != 0;
        }
        return false;
    }

    WalledRig rig{R"toml(
        [[window]]
        app-id = "rogue"
        x = 20
        y = 20
        corner-radius = 4
        content = "drop-shadow(2px 2px 2px black)"
        backdrop = "blur(4px)"
        surround = "dim(0.5)"
        [[window]]
        app-id = "plain"
        x = 100
        y = 60)toml"};
    Client rogue{rig.socket()};
    const Picture pane = solid({40, 40}, smoke);
    const Picture dot = solid({2, 2}, red);
    Toplevel window{rogue, {.app_id = "rogue"}, pane};
};

TEST_F(BadClient, OneThatDiesMidFrameLeavesNoTrace) {
    const Popup menu(window, {}, pane);
    Subsurface part(window, 5, 5, dot);
    part.synchronise();
    part.show(pane);
    window.attach(solid({60, 60}, red));
    window.request_frame();
    rogue.roundtrip();
    EXPECT_GT(max_difference(rig.grim(), rig.card), 50);
    drop_connection();
}

TEST_F(BadClient, AProgramKilledMidTransitionTakesTheTransitionWithIt) {
    const auto program = rig.spawn({"weston-simple-shm"});
    wait_for("its window", [&] { return rig.rows("windows").size() == 3; });
    const Row row = rig.rows("windows").back();
    ASSERT_EQ(row.integer("pid"), program->pid());
    const std::string target = "window:" + std::to_string(row.integer("id"));
    rig.set(target, "surround", "blur(8px)", {"--duration", "60s"});
    rig.configure(target, {"x=100", "opacity=0.2", "--duration", "60s"});
    program->signal(SIGKILL);
    drop_connection();
    EXPECT_TRUE(rig.is_unharmed());
    rig.settle();
}

TEST_F(BadClient, OneThatTruncatesItsPoolIsDisconnected) {
    Buffer buffer(rogue, pane);
    rogue.roundtrip();
    checked(ftruncate(buffer.descriptor(), 0), "ftruncate");
    window.attach(buffer);
    EXPECT_TRUE(is_disconnected_by([&] { window.commit(); }));
}

TEST_F(BadClient, OneThatTruncatesAPoolThatIsOnScreenKeepsItsPicture) {
    Buffer buffer(rogue, solid({40, 40}, red));
    window.attach(buffer);
    window.commit();
    checked(ftruncate(buffer.descriptor(), 0), "ftruncate");
    rig.animate();
    EXPECT_TRUE(rig.comes_to_show(solid(small_screen, red), 0, Box{25, 25, 30, 30}));
}

TEST_F(BadClient, AStrideTooSmallForANewSizeIsRefused) {
    EXPECT_TRUE(is_disconnected_by([&] { EmptyBuffer(rogue, {4096, 4}, 4096).show_on(window); }));
}

TEST_F(BadClient, AStrideTooSmallForAnUpdateIsRefused) {
    EXPECT_TRUE(is_disconnected_by([&] { EmptyBuffer(rogue, pane.size(), 40).show_on(window); }));
}

TEST_F(BadClient, OneThatNeverReadsHoldsUpNobodyAndIsDropped) {
    window.request_frame();
    wl_surface_commit(window.get());
    wl_display_flush(rogue.display());
    rig.animate();
    EXPECT_TRUE(eventually([&] {
        for (int i = 0; i < 200; ++i) {
            wl_callback_destroy(wl_display_sync(rogue.display()));
        }
        wl_display_flush(rogue.display());
        rig.client.roundtrip();
        pollfd hung_up{.fd = wl_display_get_fd(rogue.display())};
        return poll(&hung_up, 1, 0) > 0;
    }));
}

TEST_F(BadClient, ABufferOverTheTextureLimitIsRefusedByName) {
    EXPECT_TRUE(
        is_disconnected_by([&] { EmptyBuffer(rogue, {8193, 1}, 8193 * 4).show_on(window); }));
    EXPECT_TRUE(mentions(rig.log(), {"8193x1 is over the limit"}));
}

TEST_F(BadClient, The257thWindowIsRefusedByName) {
    std::list<Toplevel> more;
    while (more.size() < 255) {
        more.emplace_back(rogue, ToplevelOptions{});
    }
    EXPECT_TRUE(is_disconnected_by([&] { more.emplace_back(rogue, ToplevelOptions{}); }));
    EXPECT_TRUE(mentions(rig.log(), {"at most 256 windows"}));
}

TEST_F(BadClient, The1025thSurfaceIsRefusedByName) {
    std::list<Surface> more;
    while (more.size() < 1023) {
        more.emplace_back(rogue);
    }
    rogue.roundtrip();
    EXPECT_TRUE(is_disconnected_by([&] { more.emplace_back(rogue); }));
    EXPECT_TRUE(mentions(rig.log(), {"at most 1024 surfaces"}));
}

TEST_F(BadClient, TooManyBufferBytesAreRefusedByName) {
    const EmptyBuffer megabytes_16(rogue, {2048, 2048}, 2048 * 4);
    std::list<Surface> more;
    while (more.size() < 31) {
        megabytes_16.show_on(more.emplace_back(rogue));
    }
    EXPECT_TRUE(is_disconnected_by([&] { megabytes_16.show_on(more.emplace_back(rogue)); }));
    EXPECT_TRUE(mentions(rig.log(), {"at most 512 MB"}));
}

TEST_F(BadClient, AbsurdGeometryOffsetsViewportsAndRegionsAreDrawnOrLeftOut) {
    const auto draw = [&] {
        window.commit();
        rig.animate();
        EXPECT_EQ(rig.rows("windows").size(), 2U);
    };
    Subsurface part(window, 0, 0, dot);
    for (const int far : {INT_MAX, INT_MIN, 1 << 30, -(1 << 24), 30000}) {
        part.move(far, far);
        draw();
        part.move(0, 0);
        const Popup menu(window, {.x = far / 2, .y = far / 2}, dot);
        draw();
        window.set_geometry({far, far, INT_MAX, INT_MAX});
        window.set_opaque_region({{far, far, INT_MAX, INT_MAX}, {0, 0, INT_MAX, 1}});
        window.set_input_region({{far, 0, INT_MAX, INT_MAX}});
        window.attach(pane, {{far, far, INT_MAX, INT_MAX}});
        draw();
    }
    window.set_geometry({0, 0, INT_MAX, INT_MAX});
    for (const Size size : {Size{INT_MAX, INT_MAX}, Size{1, INT_MAX}, Size{1 << 20, 1 << 20},
                            Size{30000, 30000}, Size{1, 1}}) {
        part.set_viewport(Rect{0, 0, 1.0 / 256, 1.0 / 256}, size);
        part.commit();
        window.set_viewport({}, size);
        draw();
    }
    std::vector<Box> specks;
    specks.reserve(400);
    for (int i = 0; i < 400; ++i) {
        specks.push_back({i % 20 * 2, i / 20 * 2, 1, 1});
    }
    window.set_viewport({}, {});
    window.set_opaque_region(specks);
    draw();
}

TEST_F(BadClient, AFittedWindowOfOnePixelCanHaveAHugePartAndAPopup) {
    rig.configure("app:rogue", {"fit=true", "width=16384", "height=16384"});
    Subsurface part(window, -20000, -20000, dot);
    part.set_viewport({}, Size{40000, 40000});
    part.commit();
    window.set_geometry({0, 0, 1, 1});
    window.commit();
    const Popup menu(window, {.slide = true}, dot);
    rig.animate();
    EXPECT_EQ(rig.window("rogue").box(), (Box{20, 20, 16384, 16384}));
}

TEST_F(BadClient, APanelThatReservesEverythingLeavesWindowsASize) {
    const LayerSurface panel(rogue,
                             {.anchor = ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP,
                              .size = {INT_MAX, INT_MAX},
                              .margin = INT_MAX,
                              .exclusive_zone = INT_MAX},
                             dot);
    rig.client.wait("a new size", [&] { return rig.wall.asked_size != small_screen; });
    EXPECT_EQ(rig.wall.asked_size, (Size{small_screen.width, 1}));
}

TEST_F(BadClient, APopupThatIsItsOwnParentIsRefused) {
    LoosePopup popup(rogue);
    EXPECT_TRUE(is_disconnected_by([&] { popup.open_on(popup.xdg()); }));
}

TEST_F(BadClient, PopupsThatAreEachOthersParentAreRefused) {
    LoosePopup first(rogue);
    LoosePopup second(rogue);
    EXPECT_TRUE(is_disconnected_by([&] {
        first.open_on(second.xdg());
        second.open_on(first.xdg());
    }));
}

TEST_F(BadClient, APopupWithASecondParentIsRefused) {
    const LayerSurface panel(rogue, {.size = dot.size()}, dot);
    LoosePopup popup(rogue);
    xdg_popup* role = popup.open_on(window.xdg());
    EXPECT_TRUE(is_disconnected_by([&] { zwlr_layer_surface_v1_get_popup(panel.layer(), role); }));
}

TEST_F(BadClient, AToplevelThatIsItsOwnAncestorIsRefused) {
    const Toplevel dialog(rogue, {.parent = &window}, dot);
    EXPECT_TRUE(
        is_disconnected_by([&] { xdg_toplevel_set_parent(window.toplevel(), dialog.toplevel()); }));
}

TEST_F(BadClient, AToplevelThatOutlivesItsSurfaceIsRefused) {
    Proxy<wl_surface> surface(wl_compositor_create_surface(rogue.compositor()), wl_surface_destroy);
    const Proxy<xdg_surface> role(
        xdg_wm_base_get_xdg_surface(rogue.global<xdg_wm_base>(xdg_wm_base_interface),
                                    surface.get()),
        xdg_surface_destroy);
    const Proxy<xdg_toplevel> toplevel(xdg_surface_get_toplevel(role.get()), xdg_toplevel_destroy);
    surface.reset();
    EXPECT_TRUE(is_disconnected_by([&] { xdg_toplevel_set_title(toplevel.get(), "late"); }));
}

TEST_F(BadClient, AParentThatNeverMappedCountsAsNoneAndMayGoFirst) {
    auto parent = std::make_unique<Toplevel>(rogue, ToplevelOptions{});
    Toplevel dialog(rogue, {.app_id = "dialog", .parent = parent.get()}, dot);
    EXPECT_EQ(dialog.asked_size, small_screen);
    parent.reset();
    dialog.commit_and_wait_for_frame();
    EXPECT_EQ(rig.window("dialog").box().size(), dot.size());
}

TEST_F(BadClient, DeeplyNestedPopupsAndSubsurfacesShow) {
    Toplevel plain(rogue, {.app_id = "plain"}, dot);
    std::list<Popup> popups;
    std::list<Subsurface> parts;
    popups.emplace_back(plain, PopupOptions{}, dot);
    while (popups.size() < 100) {
        popups.emplace_back(popups.back(), PopupOptions{}, dot);
    }
    Surface* innermost = &popups.back();
    while (parts.size() < 200) {
        innermost = &parts.emplace_back(*innermost, 0, 0, dot);
    }
    innermost->show(solid(dot.size(), green));
    EXPECT_TRUE(rig.comes_to_show(solid(small_screen, green), 0, Box{100, 60, 2, 2}));
    drop_connection();
}

TEST_F(BadClient, AWindowThatUnmapsAndRemapsMidTransitionKeepsItsEffects) {
    const Picture before = rig.grim();
    rig.configure("app:rogue", {"x=100", "--duration", "60s", "--easing", "steps(1)"});
    for (int i = 0; i < 10; ++i) {
        const Popup menu(window, {}, dot);
        window.unmap();
        xdg_toplevel_set_app_id(window.toplevel(), "rogue");
        window.await_configure();
        window.show(pane);
    }
    rig.configure("app:rogue", {"x=20"});
    EXPECT_TRUE(rig.shows(before, 1));
}

} // namespace
} // namespace scrim::test
