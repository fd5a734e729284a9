#include "tests/safety/strangers.hpp"
#include "tests/support/ivi_role.hpp"

namespace scrim::test {
namespace {

constexpr Size tile{40, 40};

TEST(Faking, ALockWithNoUserGoesOnlyToATrustedClient) {
    const InputRig stage("[[window]]\napp-id = 'camera'\nx = 200\ny = 0\nlocked = true");
    const Rig& rig = stage.rig;
    const App fake(rig, "camera", tile, stranger);
    EXPECT_FALSE(rig.window("camera").flag("locked"));
    EXPECT_TRUE(mentions(rig.log(), {"\"camera\" is not locked", "user = 61001"}));
    const App real(rig, "camera", tile);
    EXPECT_TRUE(rig.window("camera").flag("locked"));
    EXPECT_EQ(rig.window("camera").integer("user"), 0);

    stage.reconfigure("[[window]]\napp-id = 'camera'\nuser = 61001\nlocked = true");
    EXPECT_TRUE(rig.window("camera").flag("locked"));
    EXPECT_EQ(rig.window("camera").integer("user"), stranger);
}

TEST(Faking, NobodyCanSquatOnALockedIviIdAndARestartedClientReplacesAStaleOne) {
    const Rig rig({.config = "[[window]]\napp-id = 'ivi-7'\nx = 200\ny = 0\nlocked = true\n"
                             "stale-after = '500ms'",
                   .sizes = {small_screen}});
    const auto comes_to_show = [&](Surface& surface, Colour colour) {
        return eventually([&] {
            surface.show(solid(tile, colour));
            return rig.grim() == filled(solid(small_screen, black), {200, 0, 40, 40}, colour);
        });
    };
    Client squatter(rig.socket(), stranger);
    const Surface empty(squatter);
    const IviRole claim(empty, 7);

    Client first(rig.socket());
    Surface frozen(first);
    const IviRole role(frozen, 7);
    EXPECT_TRUE(comes_to_show(frozen, red));

    Client restarted(rig.socket());
    Surface fresh(restarted);
    const IviRole same_role(fresh, 7);
    EXPECT_TRUE(comes_to_show(fresh, green));
}

TEST(Faking, ANameThatTheFileGivesToAUserIsThatUsersInCalls) {
    const Rig rig(
        {.config = "[[window]]\napp-id = 'camera'\nuser = 'root'\nz = 5", .sizes = {small_screen}});
    const App real(rig, "camera", tile);
    const App fake(rig, "camera", tile, stranger);
    const auto z_of = [&](std::int64_t user) {
        const std::vector<Row> rows = rig.rows("windows");
        return std::ranges::find(rows, user, [](const Row& row) { return row.integer("user"); })
            ->integer("z");
    };
    for (const char* target : {"app:camera", "app:cam*", "match:app-id=camera"}) {
        rig.configure(target, {"z=1000"});
        EXPECT_EQ(z_of(0), 1000);
        EXPECT_EQ(z_of(stranger), 0) << target;
    }
    EXPECT_TRUE(mentions(rig.log(), {"gives \"camera\" to another user", "match:"}));
    rig.configure("match:app-id=cam*,user=61001", {"z=-3"});
    rig.configure("match:pid=" + std::to_string(getpid()), {"z=7"});
    EXPECT_EQ(z_of(stranger), -3);
    EXPECT_EQ(z_of(0), 7);
}

TEST(Faking, NoPrivilegedProtocolIsOfferedToTheUntrusted) {
    const Rig rig({.sizes = {small_screen}});
    const Client untrusted(rig.socket(), stranger);
    for (const char* privileged :
         {"zwlr_layer_shell_v1", "zwlr_screencopy_manager_v1", "zwlr_output_manager_v1",
          "zwlr_output_power_manager_v1", "zwp_virtual_keyboard_manager_v1",
          "zwlr_virtual_pointer_manager_v1", "zwp_input_method_manager_v2"}) {
        EXPECT_TRUE(rig.client.offers(privileged));
        EXPECT_FALSE(untrusted.offers(privileged)) << privileged;
    }
    EXPECT_TRUE(mentions(rig.log(), {"user 61001 is not trusted", "layer-shell = [61001]"}));
}

TEST(Faking, AReloadTakesARightFromThoseThatAreConnected) {
    const InputRig stage("[allow]\nlayer-shell = true");
    const Rig& rig = stage.rig;
    Client user(rig.socket(), stranger);
    Client latecomer(rig.socket(), stranger);
    Client bystander(rig.socket(), stranger);
    Client trusted(rig.socket());
    const LayerSurface overlay(user, {.size = tile}, solid(tile, red));
    const LayerSurface panel(trusted, {.size = {4, 4}}, solid({4, 4}, green));
    for (Client* client : {&latecomer, &bystander}) {
        client->global<zwlr_layer_shell_v1>(zwlr_layer_shell_v1_interface, 4);
        client->roundtrip();
    }

    stage.reconfigure("[allow]\nlayer-shell = 'trusted'");
    EXPECT_FALSE(user.is_connected());
    EXPECT_THROW(LayerSurface(latecomer, {.size = tile}), std::runtime_error);
    EXPECT_TRUE(bystander.is_connected());
    EXPECT_TRUE(mentions(rig.log(), {"no longer gives this client \"layer-shell\""}));
    EXPECT_EQ(pixels_of(rig, red), 0);
    EXPECT_EQ(pixels_of(rig, green), 16);
}

TEST(Faking, AnUntrustedPopupLeavesItsBoxOnlyAsAMenuThatTheUserOpened) {
    InputRig stage("[[window]]\napp-id = 'held'\nx = 0\ny = 0\nwidth = 100\nheight = 60");
    App below(stage.rig, "below");
    App app(stage.rig, "held", {100, 60}, stranger);
    for (const std::optional<std::uint32_t> grab : {std::optional<std::uint32_t>(), {0}}) {
        const Popup tooltip(*app.window, {.grab = grab}, solid(small_screen, red));
        EXPECT_EQ(pixels_of(stage.rig, red), 100 * 60);
        stage.input.move_to(200, 100);
        below.heard();
        EXPECT_EQ(below.log.pointer_focus, below.window->get());
    }
    stage.glass.tap(10, 10);
    const Popup menu(*app.window, {.grab = app.log.next(InputEvent::Down).serial},
                     solid({150, 80}, red));
    EXPECT_EQ(pixels_of(stage.rig, red), 150 * 80);
    stage.glass.tap(200, 100);
    EXPECT_EQ(pixels_of(stage.rig, red), 0) << "though its client never closes it";
}

TEST(Faking, AnOutputShowsOnlyItsUsers) {
    const Rig rig({.config = R"toml(
                       [[output]]
                       name = "HEADLESS-1"
                       users = [61002]
                       [[window]]
                       app-id = "ruled"
                       output = "HEADLESS-1")toml",
                   .sizes = {small_screen, small_screen}});
    const auto output_for = [&](User user, const std::string& app_id) {
        Client client(rig.socket(), user);
        const Toplevel window(client, {.app_id = app_id}, solid(tile, red));
        xdg_toplevel_set_fullscreen(window.toplevel(), client.output("HEADLESS-1").output);
        client.roundtrip();
        return rig.window(app_id).text("output");
    };
    EXPECT_EQ(output_for({}, "trusted"), "HEADLESS-1");
    EXPECT_EQ(output_for(other_stranger, "listed"), "HEADLESS-1");
    EXPECT_EQ(output_for(stranger, "player"), "HEADLESS-2");
    EXPECT_NE(output_for(stranger, "ruled"), "HEADLESS-1");
}

} // namespace
} // namespace scrim::test
