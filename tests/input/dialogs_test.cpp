#include "tests/input/input_rig.hpp"

namespace scrim::test {
namespace {

constexpr Size pane{64, 64};
constexpr const char* dialog_rules = R"(
    [[window]]
    app-id = "dialog"
    x = 100
    y = 32
    z = 10
    modal = true
    [[window]]
    app-id = "overlay"
    x = 0
    y = 0
    z = 100
    [[window]]
    app-id = "tell-tales"
    x = 190
    y = 0
    locked = true
    [[window]]
    app-id = "rear"
    output = "HEADLESS-2"
)";

/// A map fills the first of two outputs. 30 is the key A, and 272 the left button.
class Dialogs : public testing::Test, protected InputRig {
protected:
    Dialogs() : InputRig(dialog_rules, 2) { EXPECT_EQ(map.heard(), "focus"); }

    App map{rig, "map"};
};

TEST_F(Dialogs, AModalKeepsAllInputFromTheWindowsUnderItOnItsOutput) {
    App rear(rig, "rear");
    App tell_tales(rig, "tell-tales", pane);
    glass.tap(10, 100);
    App dialog(rig, "dialog", pane);
    App late(rig, "late");
    EXPECT_EQ(map.heard(), "unfocus focus down up unfocus");
    EXPECT_EQ(rear.heard(), "focus unfocus");

    input.click(10, 100);
    input.scroll(1);
    glass.tap(10, 100);
    rig.configure("app:map", {"focus=true"});
    input.tap(KEY_A);
    input.click(110, 40);
    EXPECT_EQ(dialog.heard(), "focus +30 -30 enter +272 -272");
    input.click(200, 10);
    EXPECT_EQ(tell_tales.heard(), "enter focus +272 -272");
    input.click(300, 10);
    EXPECT_EQ(rear.heard(), "enter focus +272 -272");
    EXPECT_EQ(map.heard() + late.heard(), "");

    glass.tap(110, 40);
    rig.configure("app:dialog", {"opacity=0"});
    glass.tap(10, 100);
    EXPECT_EQ(late.heard(), "focus down up") << "a transparent modal bars nothing";
}

TEST_F(Dialogs, AModalEndsWhatIsUnderWayWithoutClickingAnything) {
    glass.down(20, 100);
    input.move_to(10, 100);
    input.button(true);
    input.key(KEY_A, true);
    EXPECT_EQ(map.heard(), "down enter +272 +30");
    {
        App dialog(rig, "dialog", pane);
        EXPECT_EQ(map.heard(), "-30 unfocus cancel leave");
        glass.move(110, 40);
        glass.up();
        input.move_to(110, 40);
        input.button(false);
        input.key(KEY_A, false);
        EXPECT_EQ(dialog.heard() + map.heard(), "focus enter");
        dialog.window.reset();
        dialog.heard();
    }
    EXPECT_EQ(map.heard(), "focus enter");

    input.button(true);
    const Popup menu(*map.window, {.grab = map.log.next(InputEvent::Button).serial},
                     solid(pane, red));
    App dialog(rig, "dialog", pane);
    map.heard();
    EXPECT_TRUE(menu.closed);
    input.button(false);
    input.tap(KEY_A);
    EXPECT_EQ(dialog.heard(), "focus enter +30 -30");

    // A menu that it opens now is closed at once, too.
    const Proxy<xdg_positioner> positioner(
        xdg_wm_base_create_positioner(map.client.global<xdg_wm_base>(xdg_wm_base_interface)),
        xdg_positioner_destroy);
    xdg_positioner_set_size(positioner.get(), 8, 8);
    xdg_positioner_set_anchor_rect(positioner.get(), 0, 0, 1, 1);
    const Surface surface(map.client);
    const Proxy<xdg_surface> role(
        xdg_wm_base_get_xdg_surface(map.client.global<xdg_wm_base>(xdg_wm_base_interface),
                                    surface.get()),
        xdg_surface_destroy);
    const Proxy<xdg_popup> late_menu(
        xdg_surface_get_popup(role.get(), map.window->xdg(), positioner.get()), xdg_popup_destroy);
    xdg_popup_grab(late_menu.get(), map.client.seat(), 1);
    EXPECT_EQ(map.heard(), "");
    input.click(110, 40);
    EXPECT_EQ(dialog.heard(), "+272 -272");
}

TEST_F(Dialogs, AModalCancelsADragByMouseOrFinger) {
    auto* manager = map.client.global<wl_data_device_manager>(wl_data_device_manager_interface, 3);
    const Proxy<wl_data_device> device(
        wl_data_device_manager_get_data_device(manager, map.client.seat()), wl_data_device_destroy);
    std::vector<Proxy<wl_data_offer>> offers;
    static constexpr wl_data_device_listener device_listener{
        .data_offer =
            [](void* all, wl_data_device*, wl_data_offer* offer) {
                static_cast<std::vector<Proxy<wl_data_offer>>*>(all)->emplace_back(
                    offer, wl_data_offer_destroy);
            },
        .enter = ignore_event,
        .leave = ignore_event,
        .motion = ignore_event,
        .drop = [](void*, wl_data_device*) { ADD_FAILURE() << "it was dropped"; },
        .selection = ignore_event,
    };
    wl_data_device_add_listener(device.get(), &device_listener, &offers);
    static constexpr wl_data_source_listener source_listener{
        .target = ignore_event,
        .send = ignore_event,
        .cancelled = [](void* flag, wl_data_source*) { *static_cast<bool*>(flag) = true; },
        .dnd_drop_performed = ignore_event,
        .dnd_finished = ignore_event,
        .action = ignore_event,
    };
    input.move_to(110, 40);
    for (const bool by_finger : {false, true}) {
        by_finger ? glass.down(110, 40) : input.button(true);
        const std::uint32_t serial =
            map.log.next(by_finger ? InputEvent::Down : InputEvent::Button).serial;
        bool cancelled = false;
        const Proxy<wl_data_source> source(wl_data_device_manager_create_data_source(manager),
                                           wl_data_source_destroy);
        wl_data_source_add_listener(source.get(), &source_listener, &cancelled);
        wl_data_device_start_drag(device.get(), source.get(), map.window->get(), nullptr, serial);
        map.heard();
        ASSERT_FALSE(cancelled);

        App dialog(rig, "dialog", pane);
        map.client.wait("the drag's end", [&] { return cancelled; });
        by_finger ? glass.up() : input.button(false);
        input.tap(KEY_A);
        const std::string heard = dialog.heard();
        EXPECT_TRUE(mentions(heard, {"focus", "+30 -30"}));
        EXPECT_FALSE(mentions(heard, {"272"}) || mentions(heard, {"up"})) << heard;
        dialog.window.reset();
        dialog.heard();
    }
}

TEST_F(Dialogs, AnOverlayTakesNoKeysThatAreMeantForOthers) {
    App overlay(rig, "overlay", pane);
    App media(rig, "media");
    EXPECT_EQ(overlay.heard(), "focus unfocus") << "its z does not keep the keyboard";
    App(rig, "dialog", pane).heard();
    media.client.wait("the keyboard's return", [&] { return media.log.events.size() == 3; });
    EXPECT_EQ(media.heard() + overlay.heard(), "focus unfocus focus");

    rig.configure("app:overlay", {"focus=true"});
    rig.configure("app:overlay", {"opacity=0"});
    input.tap(KEY_A);
    EXPECT_EQ(media.heard(), "unfocus focus +30 -30");
    rig.configure("app:overlay", {"opacity=1", "focus=true", "--duration", "60s"});
    EXPECT_EQ(overlay.heard(), "focus unfocus focus") << "from the start of its fade";
    rig.configure("app:overlay", {"opacity=1", "focus=false"});
    EXPECT_EQ(overlay.heard() + ' ' + media.heard(), "unfocus unfocus focus");

    rig.configure("app:overlay", {"input=false", "focus=true"});
    glass.tap(10, 10);
    input.click(10, 10);
    input.tap(KEY_A);
    EXPECT_EQ(overlay.heard() + media.heard(), "down up enter +272 -272 +30 -30");
}

} // namespace
} // namespace scrim::test
