#include "tests/e2e/rig.hpp"
#include "tests/support/input_log.hpp"
#include "tests/support/virtual_input.hpp"

#include <xdg-activation-v1-client-protocol.h>

namespace scrim::test {
namespace {

xdg_activation_v1* activation_of(Client& client) {
    return client.global<xdg_activation_v1>(xdg_activation_v1_interface);
}

std::string make_token(Client& client, const Surface* surface,
                       std::optional<std::uint32_t> serial = {}) {
    const Proxy<xdg_activation_token_v1> token(
        xdg_activation_v1_get_activation_token(activation_of(client)),
        xdg_activation_token_v1_destroy);
    static constexpr xdg_activation_token_v1_listener listener{
        .done = [](void* heard, xdg_activation_token_v1*, const char* text) {
            *static_cast<std::string*>(heard) = text;
        }};
    std::string text;
    xdg_activation_token_v1_add_listener(token.get(), &listener, &text);
    if (surface != nullptr) {
        xdg_activation_token_v1_set_surface(token.get(), surface->get());
    }
    if (serial) {
        xdg_activation_token_v1_set_serial(token.get(), *serial, client.seat());
    }
    xdg_activation_token_v1_commit(token.get());
    client.wait("a token", [&] { return !text.empty(); });
    return text;
}

/// Two clients. `launcher` maps last, so it is on top and has the keyboard.
class Activation : public testing::Test {
protected:
    explicit Activation(const std::string& config = {}) : rig({.config = config}) {}

    void activate(const Surface& window, const std::string& token) {
        xdg_activation_v1_activate(activation_of(window.client()), token.c_str(), window.get());
        window.client().roundtrip();
    }
    /// The app ids, bottom first, with a star at the one that has the keyboard.
    std::string stack() const {
        std::string text;
        for (const Row& row : rig.rows("windows")) {
            text += (text.empty() ? "" : " ") + row.text("app-id") + (row.flag("focus") ? "*" : "");
        }
        return text;
    }

    Rig rig;
    Client other{rig.socket()};
    Toplevel app{other, {.app_id = "app"}, solid({200, 200}, red)};
    Toplevel& launcher = rig.open("launcher", 0, 0, solid({100, 100}, blue));
};

TEST_F(Activation, TheWindowWithTheKeyboardCanHandItOnOnceForEachToken) {
    ASSERT_EQ(stack(), "app launcher*");
    const std::string token = make_token(rig.client, &launcher);
    activate(app, token);
    EXPECT_EQ(stack(), "launcher app*");

    rig.configure(rig.target("launcher"), {"focus=true"});
    activate(app, token);
    EXPECT_EQ(stack(), "app launcher*");
}

TEST_F(Activation, AWindowCannotRaiseItselfUnasked) {
    ASSERT_EQ(stack(), "app launcher*");
    for (const std::string& token : {make_token(other, &app), make_token(other, nullptr),
                                     make_token(other, nullptr, 1), std::string("invented")}) {
        activate(app, token);
        EXPECT_EQ(stack(), "app launcher*");
    }
}

TEST_F(Activation, AClickCountsUntilTheUserPressesInAnotherClient) {
    VirtualInput input(rig.socket(), screen);
    InputLog log(rig.client);
    const InputLog others_log(other);
    other.roundtrip();
    rig.client.roundtrip();
    input.click(50, 50);
    const std::uint32_t entered = log.next(InputEvent::Enter).serial;
    const std::uint32_t clicked = log.next(InputEvent::Button).serial;

    activate(app, make_token(rig.client, nullptr, entered));
    EXPECT_EQ(stack(), "app launcher*");
    activate(app, make_token(rig.client, nullptr, clicked));
    EXPECT_EQ(stack(), "launcher app*");

    input.tap(KEY_A);
    activate(launcher, make_token(rig.client, nullptr, clicked));
    EXPECT_EQ(stack(), "launcher app*");
}

TEST_F(Activation, AHigherZKeepsItsPlaceAndTheKeyboard) {
    const Toplevel peer(other, {.app_id = "peer"}, solid({50, 50}, green));
    rig.configure(rig.target("launcher"), {"z=1", "focus=true"});
    ASSERT_EQ(stack(), "app peer launcher*");
    activate(app, make_token(rig.client, &launcher));
    EXPECT_EQ(stack(), "peer app launcher*");
}

class LockedActivation : public Activation {
protected:
    LockedActivation() : Activation("[[window]]\napp-id = 'alarm-*'\nlocked = true") {}

    Toplevel first{other, {.app_id = "alarm-1", .parent = &app}, solid({50, 50}, green)};
    Toplevel second{other, {.app_id = "alarm-2"}, solid({50, 50}, white)};
};

TEST_F(LockedActivation, LockedWindowsKeepTheirOrder) {
    ASSERT_EQ(stack(), "app launcher* alarm-2 alarm-1");
    activate(first, make_token(rig.client, &launcher));
    EXPECT_EQ(stack(), "app launcher* alarm-2 alarm-1");
    activate(app, make_token(rig.client, &launcher));
    EXPECT_EQ(stack(), "launcher app* alarm-2 alarm-1");
}

TEST_F(LockedActivation, ALockedWindowKeepsTheKeyboard) {
    rig.configure(rig.target("alarm-2"), {"focus=true"});
    activate(launcher, make_token(other, &second));
    EXPECT_EQ(stack(), "app launcher alarm-2* alarm-1");
}

} // namespace
} // namespace scrim::test
