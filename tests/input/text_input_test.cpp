#include "tests/input/input_rig.hpp"
#include "tests/support/input_method.hpp"
#include "tests/support/text_field.hpp"

#include <text-input-unstable-v2-client-protocol.h>

namespace scrim::test {
namespace {

class OnScreenKeyboard : public testing::Test, protected InputRig {
protected:
    /// `app` shows a field in its upper half, and something else that takes the focus below.
    /// `slip` is typed and deleted again.
    void tap_and_type_into(const Process& app, std::uint32_t purpose, const std::string& slip) {
        ASSERT_TRUE(comes_to_print(app, "ready"));
        wait_for("its size",
                 [&] { return rig.rows("windows").at(0).box() == Box::of(small_screen); });
        keyboard.client.roundtrip();
        EXPECT_FALSE(keyboard.active);
        glass.tap(100, 20);
        keyboard.client.wait("the field",
                             [&] { return keyboard.active && keyboard.purpose == purpose; });

        // Qt drops text that comes before the answer to a round trip of its own.
        ASSERT_TRUE(eventually([&] {
            edit(0, "", "mü");
            return mentions(app.out() + app.err(), {"composing [mü]"});
        })) << app.err();
        edit(0, ("Mü" + slip).c_str(), "");
        EXPECT_TRUE(comes_to_print(app, "text [Mü" + slip + "]"));
        keyboard.client.wait("the text", [&] { return keyboard.surrounding == "Mü" + slip; });
        edit(slip.size(), "nchen", "");
        EXPECT_TRUE(comes_to_print(app, "text [München]"));
        keyboard.client.wait("the text", [&] { return keyboard.surrounding == "München"; });
        edit(2, "", "", 1);
        EXPECT_TRUE(comes_to_print(app, "text [Münch]"));
    }

    /// `unseen` is how many of the field's updates were still on their way to the keyboard.
    void edit(std::uint32_t bytes_deleted, const char* typed, const std::string& composing,
              std::uint32_t unseen = 0) {
        keyboard.client.roundtrip();
        zwp_input_method_v2* method = keyboard.proxy.get();
        const int end = static_cast<int>(composing.size());
        zwp_input_method_v2_delete_surrounding_text(method, bytes_deleted, 0);
        zwp_input_method_v2_commit_string(method, typed);
        zwp_input_method_v2_set_preedit_string(method, composing.c_str(), end, end);
        zwp_input_method_v2_commit(method, keyboard.serial - unseen);
        keyboard.client.roundtrip();
    }

    void await_active(bool active) {
        keyboard.client.wait(active ? "activation" : "deactivation",
                             [&] { return keyboard.active == active; });
    }

    InputMethod keyboard{rig.socket()};
};

TEST_F(OnScreenKeyboard, ComesForATappedFieldInQtAndTypesIntoIt) {
    const auto qt = start_qml(rig, "field.qml");
    ASSERT_NO_FATAL_FAILURE(tap_and_type_into(*qt, ZWP_TEXT_INPUT_V3_CONTENT_PURPOSE_DATE, "ü"));
    EXPECT_TRUE(comes_to_print(*qt, "panel shown"));
    input.tap(KEY_ENTER);
    EXPECT_TRUE(comes_to_print(*qt, "accepted [Münch]"));
    await_active(false);
    EXPECT_TRUE(comes_to_print(*qt, "panel hidden"));
    glass.tap(200, 20);
    await_active(true);
    glass.tap(100, 100);
    await_active(false);
}

TEST_F(OnScreenKeyboard, ComesForATappedFieldInGtkAndTypesIntoIt) {
    const auto gtk = start_gtk(rig, "field.py");
    // GTK 4.8 takes the bytes of a deletion for characters.
    ASSERT_NO_FATAL_FAILURE(tap_and_type_into(*gtk, ZWP_TEXT_INPUT_V3_CONTENT_PURPOSE_PHONE, "x"));
    glass.tap(100, 100);
    await_active(false);
}

TEST_F(OnScreenKeyboard, ServesVersion2OnlyWithTheFocusAndWhateverItsClientDoes) {
    App app(rig, "app");
    const auto make_field = [&] {
        return Proxy<zwp_text_input_v2>(
            zwp_text_input_manager_v2_get_text_input(
                app.client.global<zwp_text_input_manager_v2>(zwp_text_input_manager_v2_interface),
                app.client.seat()),
            zwp_text_input_v2_destroy);
    };
    const auto is_active = [&] {
        app.client.roundtrip();
        app.client.roundtrip();
        keyboard.client.roundtrip();
        return keyboard.active;
    };
    auto field = make_field();
    {
        const App other(rig, "other");
        zwp_text_input_v2_enable(field.get(), app.window->get());
        zwp_text_input_v2_show_input_panel(field.get());
        EXPECT_FALSE(is_active());
    }
    await_active(true);
    zwp_text_input_v2_set_surrounding_text(field.get(), "ab", -5, 1 << 30);
    zwp_text_input_v2_set_content_type(field.get(), ~0U, ~0U);
    zwp_text_input_v2_update_state(field.get(), 0, ~0U);
    EXPECT_TRUE(is_active());
    EXPECT_EQ(keyboard.surrounding, "ab");
    EXPECT_EQ(keyboard.purpose, 0U);
    edit(0, "", std::string(4000, 'x'));
    EXPECT_TRUE(is_active());

    field.reset();
    EXPECT_FALSE(is_active());
    field = make_field();
    zwp_text_input_v2_enable(field.get(), app.window->get());
    EXPECT_TRUE(is_active());
    app.window.reset();
    EXPECT_FALSE(is_active());

    std::vector<Proxy<zwp_text_input_v2>> many;
    std::generate_n(std::back_inserter(many), 256, make_field);
    EXPECT_THROW(app.client.roundtrip(), std::runtime_error);
    EXPECT_TRUE(mentions(rig.log(), {"at most 256 text inputs"}));
}

TEST(InputMethodPopup, StaysOnTheScreenIsToldWhereTheCaretIsAndTakesTaps) {
    InputRig stage({}, 1, {320, 240});
    InputMethod method(stage.rig.socket());
    InputLog log(method.client);
    App app(stage.rig, "app", {320, 240});
    Surface candidates(method.client);
    const Proxy<zwp_input_popup_surface_v2> popup(
        zwp_input_method_v2_get_input_popup_surface(method.proxy.get(), candidates.get()),
        zwp_input_popup_surface_v2_destroy);
    static constexpr zwp_input_popup_surface_v2_listener listener{
        [](void* told, zwp_input_popup_surface_v2*, int x, int y, int width, int height) {
            *static_cast<Box*>(told) = {x, y, width, height};
        }};
    Box told;
    zwp_input_popup_surface_v2_add_listener(popup.get(), &listener, &told);

    // Under the caret, over it at the bottom, and moved in from the right.
    for (const auto& [caret, place] : {std::pair{Box{40, 20, 2, 16}, Box{40, 36, 100, 40}},
                                       {{40, 220, 2, 16}, {40, 180, 100, 40}},
                                       {{300, 20, 2, 16}, {220, 36, 100, 40}}}) {
        const TextField field(app.client, caret);
        candidates.show(solid(place.size(), red));
        EXPECT_TRUE(stage.rig.shows(filled(solid({320, 240}, blue), place, red)));
        EXPECT_EQ(told, caret.moved(-place.x, -place.y));
        stage.glass.tap(place.x + 10, place.y + 10);
        EXPECT_EQ(log.next(InputEvent::Down).surface, candidates.get());
    }
    EXPECT_EQ(app.heard(), "focus");
}

TEST_F(OnScreenKeyboard, NeitherSideCanFillTheOthersSocket) {
    App app(rig, "app");
    const TextField field(app.client);
    std::string typed;
    for (int i = 0; i < 600; ++i) {
        const std::string text(3900, static_cast<char>('a' + i % 26));
        edit(0, text.c_str(), "");
        typed += text;
    }
    app.client.wait("all that was typed", [&] { return field.text.size() >= typed.size(); });
    EXPECT_TRUE(field.text == typed);

    std::string last;
    for (int i = 0; i < 600; ++i) {
        last = std::string(3900, 'x') + std::to_string(i);
        zwp_text_input_v3_set_surrounding_text(field.proxy.get(), last.c_str(), 0, 0);
        zwp_text_input_v3_commit(field.proxy.get());
        app.client.roundtrip();
    }
    keyboard.client.wait("the last text", [&] { return keyboard.surrounding == last; });
}

} // namespace
} // namespace scrim::test
