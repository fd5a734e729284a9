#include "tests/input/input_rig.hpp"
#include "tests/support/input_method.hpp"

#include <random>

namespace scrim::test {
namespace {

constexpr std::uint32_t control_mask = 4;

/// 172 is Home, 1 Escape, 29 Ctrl and 30 the key A.
class RemoteKeys : public testing::Test, protected InputRig {
protected:
    RemoteKeys()
        : InputRig(R"(
            [[key]]
            keys = ["XF86HomePage", "Ctrl+Escape"]
            app-id = "launcher"
            [[key]]
            keys = ["XF86HomePage"]
            title = "launcher"
            [[window]]
            app-id = "dialog"
            modal = true)") {}
};

TEST_F(RemoteKeys, ReachTheirWindowWhoeverHasTheFocus) {
    App launcher(rig, "launcher");
    App dialog(rig, "dialog");
    rig.configure("app:launcher", {"visible=false"});
    EXPECT_EQ(launcher.heard() + ' ' + dialog.heard(), "focus unfocus focus");

    input.key(KEY_HOMEPAGE, true);
    input.tap(KEY_A);
    input.key(KEY_HOMEPAGE, false);
    input.tap(KEY_ESC);
    EXPECT_EQ(launcher.heard(), "focus +172 -172 unfocus");
    EXPECT_EQ(dialog.heard(), "+30 -30 +1 -1");

    input.modifiers(control_mask);
    input.key(KEY_ESC, true);
    EXPECT_EQ(launcher.heard(), "focus +1");
    EXPECT_EQ(launcher.log.modifiers, control_mask);
    input.modifiers(0);
    reconfigure("");
    input.key(KEY_ESC, false);
    EXPECT_EQ(launcher.heard() + dialog.heard(), "-1 unfocus");
    EXPECT_EQ(launcher.log.modifiers + dialog.log.modifiers, 0U);
}

TEST_F(RemoteKeys, ReachAnItemOfAQtQuickLauncherThatIsNotActive) {
    const auto qt = start_qml(rig, "launcher.qml");
    ASSERT_TRUE(comes_to_print(*qt, "active"));
    App film(rig, "film");
    ASSERT_TRUE(comes_to_print(*qt, "resting"));
    input.tap(KEY_HOMEPAGE);
    EXPECT_TRUE(comes_to_print(*qt, "pressed home"));
    EXPECT_TRUE(comes_to_print(*qt, "released home"));
    EXPECT_EQ(film.heard(), "focus");
}

TEST_F(RemoteKeys, PassAnInputMethodWhichGetsOnlyWholeKeys) {
    App launcher(rig, "launcher");
    App app(rig, "app");
    launcher.heard();
    input.key(KEY_A, true);
    InputMethod method(rig.socket());
    std::vector<std::uint32_t> grabbed;
    static constexpr zwp_input_method_keyboard_grab_v2_listener listener{
        .keymap = [](void*, zwp_input_method_keyboard_grab_v2*, std::uint32_t, int fd,
                     std::uint32_t) { close(fd); },
        .key =
            [](void* codes, zwp_input_method_keyboard_grab_v2*, std::uint32_t, std::uint32_t,
               std::uint32_t code,
               std::uint32_t) { static_cast<std::vector<std::uint32_t>*>(codes)->push_back(code); },
        .modifiers = ignore_event,
        .repeat_info = ignore_event,
    };
    Proxy<zwp_input_method_keyboard_grab_v2> grab(
        zwp_input_method_v2_grab_keyboard(method.proxy.get()),
        zwp_input_method_keyboard_grab_v2_release);
    zwp_input_method_keyboard_grab_v2_add_listener(grab.get(), &listener, &grabbed);
    method.client.roundtrip();
    input.key(KEY_A, false);
    input.tap(KEY_HOMEPAGE);
    input.tap(KEY_B);
    input.key(KEY_C, true);
    method.client.roundtrip();
    grab.reset();
    method.client.roundtrip();
    input.key(KEY_C, false);
    EXPECT_EQ(grabbed, (std::vector<std::uint32_t>{KEY_B, KEY_B, KEY_C}));
    EXPECT_EQ(app.heard(), "focus +30 -30");
    EXPECT_EQ(launcher.heard(), "focus +172 -172 unfocus");
}

/// Whether a client was told only what can be, and is left with no key down.
testing::AssertionResult is_whole(const InputLog& log) {
    std::multiset<std::uint32_t> down;
    bool has_focus = false;
    for (std::size_t i = 0; i < log.events.size(); ++i) {
        const InputEvent& event = log.events[i];
        bool fits = true;
        if (event.kind == InputEvent::Focus || event.kind == InputEvent::Unfocus) {
            const bool enters = event.kind == InputEvent::Focus;
            fits = std::exchange(has_focus, enters) != enters && down.empty();
        } else if (event.kind == InputEvent::Key && event.value != 0) {
            fits = has_focus;
            down.insert(event.code);
        } else if (event.kind == InputEvent::Key) {
            fits = has_focus && down.extract(event.code);
        }
        if (!fits) {
            return testing::AssertionFailure() << "event " << i << " is of kind " << event.kind;
        }
    }
    return down.empty() ? testing::AssertionSuccess()
                        : testing::AssertionFailure() << "a key is stuck";
}

TEST_F(RemoteKeys, AreNeverStuckAndModifiersStayRightWhateverHappens) {
    std::mt19937 random(17);
    std::array<std::optional<App>, 2> apps;
    std::array<std::optional<Toplevel>, 4> windows;
    const std::array<const char*, 4> names{"launcher", "map", "dialog", "media"};
    for (std::size_t i = 0; i < windows.size(); ++i) {
        App& app = i < 2 ? apps.at(i).emplace(rig, "ground") : *apps.at(i % 2);
        windows.at(i).emplace(app.client, ToplevelOptions{.app_id = names.at(i)},
                              solid({8, 8}, red));
    }
    const std::array<std::uint32_t, 4> codes{KEY_A, KEY_ESC, KEY_HOMEPAGE, KEY_LEFTCTRL};
    std::optional<VirtualInput> remote(std::in_place, rig.socket(), small_screen);
    std::array mapped{true, true, true, true};
    std::uint32_t modifiers = 0;
    for (int step = 0; step < 400; ++step) {
        const std::size_t which = random() % 4;
        const auto choice = random() % 40;
        if (choice < 8) {
            Toplevel& window = *windows.at(which);
            if (std::exchange(mapped.at(which), choice < 5)) {
                // wlroots refuses the answer to a configure that crosses an unmap.
                apps.at(which % 2)->heard();
                window.unmap();
            }
            if (mapped.at(which)) {
                // Unmapping forgets the name.
                xdg_toplevel_set_app_id(window.toplevel(), names.at(which));
                window.await_configure();
                window.show(solid({8, 8}, red));
            }
        } else if (choice < 11) {
            remote->modifiers(modifiers ^= control_mask);
        } else if (choice == 11) {
            remote.emplace(rig.socket(), small_screen);
            modifiers = 0;
        } else if (choice < 16) {
            App& app = *apps.at(which % 2);
            app.heard();
            ASSERT_TRUE(app.log.keyboard_focus == nullptr || app.log.modifiers == modifiers)
                << step;
        } else {
            remote->key(codes.at(which), choice % 2 == 0);
        }
    }
    remote.reset();
    input.tap(KEY_B);
    for (std::optional<App>& app : apps) {
        app->heard();
        EXPECT_TRUE(is_whole(app->log));
        EXPECT_GT(std::ranges::count(app->log.events, InputEvent::Key, &InputEvent::kind), 30);
    }
}

} // namespace
} // namespace scrim::test
