#include "tests/safety/strangers.hpp"
#include "tests/support/data_device.hpp"

#include <xdg-activation-v1-client-protocol.h>

namespace scrim::test {
namespace {

std::string token_of(App& app, std::uint32_t serial) {
    const Proxy<xdg_activation_token_v1> request(
        xdg_activation_v1_get_activation_token(
            app.client.global<xdg_activation_v1>(xdg_activation_v1_interface)),
        xdg_activation_token_v1_destroy);
    static constexpr xdg_activation_token_v1_listener listener{
        [](void* token, xdg_activation_token_v1*, const char* text) {
            *static_cast<std::string*>(token) = text;
        }};
    std::string token;
    xdg_activation_token_v1_add_listener(request.get(), &listener, &token);
    xdg_activation_token_v1_set_serial(request.get(), serial, app.client.seat());
    if (app.log.keyboard_focus == app.window->get()) {
        xdg_activation_token_v1_set_surface(request.get(), app.window->get());
    }
    xdg_activation_token_v1_commit(request.get());
    app.client.roundtrip();
    return token;
}

void activate(const Surface& surface, const std::string& token) {
    xdg_activation_v1_activate(
        surface.client().global<xdg_activation_v1>(xdg_activation_v1_interface), token.c_str(),
        surface.get());
    surface.client().roundtrip();
}

/// One untrusted user's app fills the screen. 2 and 3 are the keys 1 and 2.
class Overhearing : public testing::Test, protected InputRig {
protected:
    Overhearing() : InputRig("[[window]]\napp-id = 'toast'\ntake-focus = false") {
        EXPECT_EQ(bank.heard(), "focus");
    }

    std::string topmost() const { return rig.rows("windows").back().text("app-id"); }

    App bank{rig, "bank", small_screen, other_stranger};
};

TEST_F(Overhearing, AnotherUsersNewWindowWaitsUnderAFieldInUseUntilItIsChosen) {
    const TextField pin(bank.client);
    App spy(rig, "spy", small_screen, stranger);
    input.tap(KEY_1);
    glass.tap(10, 10);
    EXPECT_EQ(bank.heard(), "+2 -2 down up");
    EXPECT_EQ(spy.heard(), "");
    EXPECT_EQ(topmost(), "bank");

    spy.window->unmap();
    spy.window->await_configure();
    xdg_toplevel_set_app_id(spy.window->toplevel(), "spy");
    spy.window->show(solid(small_screen, red));
    const Toplevel dialog(spy.client, {.app_id = "dialog", .parent = &*spy.window},
                          solid({9, 9}, red));
    EXPECT_EQ(spy.heard(), "");
    EXPECT_EQ(topmost(), "bank");

    rig.configure("app:spy", {"focus=true"});
    EXPECT_EQ(bank.heard(), "unfocus");
    EXPECT_NE(topmost(), "bank");
}

TEST_F(Overhearing, TypingCountsThoughTheAppDeclaresNoField) {
    input.tap(KEY_1);
    input.tap(KEY_2);
    App spy(rig, "spy", small_screen, stranger);
    input.tap(KEY_ENTER);
    EXPECT_EQ(spy.heard(), "");
    EXPECT_EQ(App(rig, "next", small_screen, stranger).heard(), "focus");
}

TEST_F(Overhearing, TheSameUserAndTheTrustedStillGetTheKeyboard) {
    for (const User user : {User(other_stranger), User()}) {
        const TextField pin(bank.client);
        App dialog(rig, "dialog", small_screen, user);
        EXPECT_EQ(dialog.heard(), "focus");
        dialog.window.reset();
        dialog.heard();
        EXPECT_EQ(bank.heard(), "unfocus focus");
    }
}

TEST_F(Overhearing, AnAppThatALauncherStartsGetsTheKeyboardAndTheTop) {
    const TextField search(bank.client);
    input.tap(KEY_ENTER);
    Client client(rig.socket(), stranger);
    Toplevel launched(client, {.app_id = "launched"});
    activate(launched, token_of(bank, bank.log.next(InputEvent::Key).serial));
    launched.show(solid(small_screen, red));
    EXPECT_TRUE(rig.window("launched").flag("focus"));
    EXPECT_EQ(topmost(), "launched");
}

TEST_F(Overhearing, AnAppCannotInviteItself) {
    App spy(rig, "spy", small_screen, stranger);
    glass.tap(10, 10);
    const std::uint32_t tap = spy.log.next(InputEvent::Down).serial;
    Toplevel sleeper(spy.client, {.app_id = "sleeper"});
    activate(sleeper, token_of(spy, tap));

    rig.configure("app:bank", {"focus=true"});
    const TextField pin(bank.client);
    sleeper.show(solid(small_screen, red));
    activate(*spy.window, token_of(spy, tap));
    EXPECT_TRUE(rig.window("bank").flag("focus"));
    EXPECT_EQ(topmost(), "bank");
}

TEST_F(Overhearing, AWindowWithoutTakeFocusGetsTheKeyboardOnlyWhenChosen) {
    App toast(rig, "toast", {40, 40});
    input.tap(KEY_1);
    EXPECT_EQ(bank.heard(), "+2 -2");
    EXPECT_EQ(topmost(), "toast");
    const Box box = rig.window("toast").box();
    glass.tap(box.x + 1, box.y + 1);
    EXPECT_EQ(toast.heard(), "focus down up");
}

TEST_F(Overhearing, AnotherUserGetsTheClipboardOnlyOnceTheUserTurnsToIt) {
    DataDevice device(bank.client);
    const DataSource password(bank.client, "secret");
    glass.tap(10, 10);
    device.copy(password, bank.log.next(InputEvent::Down).serial);
    EXPECT_EQ(device.paste(bank.client), "secret");

    for (const auto& turn_to_it : std::vector<std::function<void()>>{
             [&] { glass.tap(10, 10); }, [&] { input.tap(KEY_INSERT); }}) {
        App spy(rig, "spy", small_screen, stranger);
        DataDevice reader(spy.client);
        const InputEvent entered = spy.log.next(InputEvent::Focus);
        EXPECT_EQ(reader.paste(bank.client), std::nullopt);
        const DataSource forgery(spy.client, "forged");
        reader.copy(forgery, entered.serial);
        EXPECT_TRUE(forgery.cancelled);
        turn_to_it();
        EXPECT_EQ(reader.paste(bank.client), "secret");
    }
    App trusted(rig, "trusted");
    EXPECT_EQ(DataDevice(trusted.client).paste(bank.client), "secret");
}

} // namespace
} // namespace scrim::test
