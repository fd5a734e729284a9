#include "compositor/input/held_keys.hpp"
#include "compositor/input/keymap.hpp"
#include "compositor/input/touch_screens.hpp"
#include "tests/unit/config_support.hpp"

#include <linux/input-event-codes.h>

#include <map>
#include <random>

namespace scrim {
namespace {

using PlaceKind = KeyPlace::Kind;

/// The last of `codes`, pressed while the others are down.
KeyStroke stroke_on(xkb_keymap& keymap, const std::vector<std::uint32_t>& codes) {
    const Owned<xkb_state, xkb_state_unref> state(xkb_state_new(&keymap));
    for (std::size_t i = 0; i + 1 < codes.size(); ++i) {
        xkb_state_update_key(state.get(), codes[i] + 8, XKB_KEY_DOWN);
    }
    return stroke_of(*state, codes.back());
}

class KeyRoutes : public testing::Test {
protected:
    KeyStroke stroke(const std::vector<std::uint32_t>& codes) const {
        return stroke_on(*us, codes);
    }
    bool is(const std::vector<std::uint32_t>& codes, std::string_view name) const {
        return stroke(codes).is(KeyCombination::parse(name));
    }
    testing::AssertionResult refuses(const std::string& toml,
                                     std::initializer_list<std::string_view> parts) const {
        return is_refused([&] { folder.load(toml); }, ErrorKind::InvalidConfiguration, parts);
    }

    Keymap us = keymap_for({.layout = "us"});
    ConfigurationFolder folder;
};

TEST_F(KeyRoutes, ANameMeansTheSameHoweverItIsTyped) {
    for (const auto& [clean, typed] :
         std::vector<std::pair<std::string, std::string>>{{"Ctrl+Escape", " control + escape "},
                                                          {"Ctrl+Alt+a", "ALT+CTRL+A"},
                                                          {"XF86HomePage", "xf86homepage"},
                                                          {"Ctrl+plus", "Ctrl++"},
                                                          {"Ctrl+plus", "Ctrl + +"},
                                                          {"Super+question", "Logo+?"},
                                                          {"code:352", "Code: 0x160"}}) {
        EXPECT_EQ(KeyCombination::parse(clean), KeyCombination::parse(typed)) << typed;
    }
}

TEST_F(KeyRoutes, ABadNameIsRefusedWithItsCause) {
    for (const auto& bad : std::vector<std::pair<std::string, std::string>>{
             {"", "XKB name"},
             {"Ctrl+", "XKB name"},
             {"Esc ape", "XKB name"},
             {std::string("a\0b", 3), "XKB name"},
             {"HomePage", "did you mean \"XF86HomePage\""},
             {"Crtl+a", "only Ctrl"},
             {"code:", "from 1 to"},
             {"code:99999999999", "from 1 to"},
             {"code:12x", "from 1 to"}}) {
        EXPECT_TRUE(is_refused([&] { KeyCombination::parse(bad.first); },
                               ErrorKind::InvalidArgument, {bad.second}));
    }
}

TEST_F(KeyRoutes, AStrokeNeedsJustTheModifiersOfACombination) {
    EXPECT_TRUE(is({KEY_HOMEPAGE}, "XF86HomePage"));
    EXPECT_TRUE(is({KEY_OK}, "code:352"));
    EXPECT_TRUE(is({KEY_RIGHTCTRL, KEY_ESC}, "Ctrl+Escape"));
    EXPECT_FALSE(is({KEY_ESC}, "Ctrl+Escape"));
    EXPECT_FALSE(is({KEY_LEFTCTRL, KEY_ESC}, "Escape"));
    EXPECT_FALSE(is({KEY_LEFTCTRL, KEY_LEFTALT, KEY_ESC}, "Ctrl+Escape"));
    EXPECT_FALSE(is({KEY_LEFTCTRL, KEY_F1}, "F1"));
    EXPECT_FALSE(is({KEY_LEFTSHIFT, KEY_F1}, "F1"));
    EXPECT_FALSE(is({KEY_LEFTSHIFT, KEY_A}, "a"));
    EXPECT_TRUE(is({KEY_LEFTSHIFT, KEY_A}, "Shift+A"));
    EXPECT_TRUE(is({KEY_CAPSLOCK, KEY_NUMLOCK, KEY_LEFTMETA, KEY_A}, "Super+a"));
    EXPECT_TRUE(is({KEY_LEFTSHIFT, KEY_SLASH}, "question"));
    EXPECT_TRUE(is({KEY_LEFTSHIFT, KEY_SLASH}, "Shift+slash"));
    EXPECT_TRUE(stroke_on(*keymap_for({.layout = "de"}), {KEY_Y}).is(KeyCombination::parse("z")));
}

TEST_F(KeyRoutes, TheLatestGrabGetsAKeyAndTheEarlierOneGetsItBack) {
    KeyGrabs grabs;
    const auto place = [&](std::uint32_t code) {
        const KeyPlace found = grabs.place_for(stroke({code})).value_or(KeyPlace{});
        return found.caller + ' ' + found.key;
    };
    grabs.grab(":1.1", {"Escape"});
    grabs.grab(":1.1", {"F1"});
    grabs.grab(":1.2", {"escape"});
    EXPECT_EQ(place(KEY_ESC), ":1.2 escape");
    EXPECT_EQ(place(KEY_F1), ":1.1 F1");
    EXPECT_THROW(grabs.grab(":1.2", {"F1", "Nonsense"}), Error);
    EXPECT_EQ(place(KEY_F1), ":1.1 F1");
    grabs.release(":1.2");
    EXPECT_EQ(place(KEY_ESC), ":1.1 Escape");
    grabs.release(":1.1");
    EXPECT_EQ(place(KEY_ESC), " ");
}

TEST_F(KeyRoutes, ACallerMayGrabOnlySoMany) {
    KeyGrabs grabs;
    std::vector<std::string> keys;
    for (std::size_t code = 1; code <= KeyGrabs::most_per_caller; ++code) {
        keys.push_back("code:" + std::to_string(code));
    }
    grabs.grab(":1.1", keys);
    grabs.grab(":1.1", keys);
    grabs.grab(":1.2", keys);
    EXPECT_TRUE(is_refused([&] { grabs.grab(":1.1", {"a"}); }, ErrorKind::LimitExceeded, {"256"}));
}

TEST_F(KeyRoutes, TheLastRuleWithAWindowDecides) {
    const Settings settings = folder
                                  .load(R"(
        [[key]]
        keys = ["XF86HomePage", "F1"]
        app-id = "launcher"
        user = 7
        [[key]]
        keys = "F1"
        namespace = "help*")")
                                  .settings;
    std::vector<KeyWindow> windows{{1, {.app_id = "launcher", .client = {.user = 7}}},
                                   {2, {.app_id = "launcher", .client = {.user = 7}}},
                                   {3, {.app_id = "launcher", .client = {.user = 7}}, false},
                                   {4, {.app_id = "launcher", .client = {.user = 8}}}};
    const auto place = [&](std::uint32_t code) {
        return ruled_place_for(stroke({code}), settings.keys, windows);
    };
    EXPECT_EQ(place(KEY_A), std::nullopt);
    EXPECT_EQ(place(KEY_F1), (KeyPlace{PlaceKind::Window, 2}));
    windows.push_back({5, {.is_layer = true, .layer_namespace = "helper"}, false});
    EXPECT_EQ(place(KEY_F1), (KeyPlace{PlaceKind::Window, 5}));
    windows[0].focused = true;
    EXPECT_EQ(place(KEY_HOMEPAGE), KeyPlace{PlaceKind::Focus});
    windows.clear();
    EXPECT_EQ(place(KEY_HOMEPAGE), std::nullopt);
}

TEST_F(KeyRoutes, TheFileIsRefusedWithThePlaceAndTheCause) {
    EXPECT_TRUE(refuses("[[key]]\napp-id = 'a'\nkeys = ['F1', 'Hoem']", {":3:15:", "\"Hoem\""}));
    EXPECT_TRUE(refuses("[[key]]\napp-id = 'a'\nkeys = []", {"from 1 to 256"}));
    EXPECT_TRUE(refuses("[[key]]\napp-id = 'a'\nkeys = [352]", {"code:"}));
    EXPECT_TRUE(refuses("[[key]]\napp-id = 'a'", {"needs \"keys\""}));
    EXPECT_TRUE(refuses("[[key]]\nkeys = ['a']", {"needs \"app-id\" or"}));
    EXPECT_TRUE(refuses("[[key]]\nkeys = ['a']\napp_id = 'a'", {"mean \"app-id\""}));
    EXPECT_TRUE(refuses("[[key]]\nkeys = ['a']\ntitle = 'a'\nnamespace = 'a'", {"never match"}));
    EXPECT_TRUE(refuses("[pointer]\ncursor = 'hidden'", {"cursor", "never"}));
    EXPECT_TRUE(refuses("[[touch]]\ncalibration = [1, 0, 0, 0, 1]", {"six numbers"}));
    EXPECT_TRUE(refuses("[[touch]]\ncalibration = [1, 0, 0, 0, nan, 0]", {"calibration"}));
    EXPECT_TRUE(refuses("[[touch]]\ncalibration = [1, 0, 0, 1, 0, 0]", {"one line"}));
}

TEST_F(KeyRoutes, TouchTablesAreLaidOverEachOther) {
    const Settings settings = folder
                                  .load(R"(
        [[touch]]
        calibration = [0, -1, 1, 1, 0, 0]
        [[touch]]
        device = "ILI*"
        output = "DSI-1"
        [[touch]]
        device = "eGalax*"
        calibration = "1.5 0 -0.25  0 1 0")")
                                  .settings;
    const TouchRule turned = touch_rule_for(settings.touch, "ILITEK");
    EXPECT_EQ(turned.output, "DSI-1");
    EXPECT_EQ(calibrated(turned.calibration.value(), {0.125, 0.25}), (Point{0.75, 0.125}));
    const Calibration wide = touch_rule_for(settings.touch, "eGalax Inc.").calibration.value();
    EXPECT_EQ(calibrated(wide, {0.25, 0.5}), (Point{0.125, 0.5}));
    EXPECT_EQ(calibrated(wide, {0, 0}).x, 0);
    EXPECT_LT(calibrated(wide, {1, 0}).x, 1);
}

TEST_F(KeyRoutes, EveryPressHasOneReleaseAtTheSamePlaceWhateverHappensBetween) {
    std::mt19937 random(17);
    const std::array<std::uint32_t, 4> codes{KEY_A, KEY_F1, KEY_F2, KEY_HOMEPAGE};
    const std::array<std::string, 4> names{"a", "F1", "F2", "XF86HomePage"};
    std::array<int, 2> keyboards{};
    std::map<std::pair<void*, std::uint32_t>, KeyPlace> down;
    std::map<PlaceKind, int> presses;
    HeldKeys held([&](const HeldKey& key, bool pressed) {
        if (pressed) {
            ++presses[key.place.kind];
            ASSERT_TRUE(down.try_emplace({key.keyboard, key.code}, key.place).second);
        } else {
            const auto was = down.extract({key.keyboard, key.code});
            ASSERT_TRUE(was && was.mapped() == key.place);
        }
    });
    KeyGrabs grabs;
    std::vector<KeyRule> rules;
    std::vector<KeyWindow> windows;
    for (WindowId step = 1; step < 20000; ++step) {
        void* keyboard = &keyboards.at(random() % 2);
        const std::size_t key = random() % 4;
        const std::string name = std::to_string(random() % 3);
        switch (random() % 12) {
        case 0:
            grabs.grab(name, {names.at(key)});
            break;
        case 1:
            grabs.release(name);
            break;
        case 2:
            rules = {{{KeyCombination::parse(names.at(key))}, {.app_id = name}}};
            break;
        case 3:
            windows = {{step, {.app_id = name}}};
            held.release_early(
                [](const HeldKey& each) { return each.place.kind == PlaceKind::Focus; });
            break;
        case 4:
            held.release_early([&](const HeldKey& each) { return each.keyboard == keyboard; });
            ASSERT_TRUE(std::ranges::none_of(
                down, [&](const auto& each) { return each.first.first == keyboard; }));
            break;
        case 5:
        case 6:
        case 7:
            held.release(keyboard, codes.at(key));
            ASSERT_FALSE(down.contains({keyboard, codes.at(key)}));
            break;
        default:
            const KeyStroke pressed = stroke({codes.at(key)});
            const KeyPlace place = grabs.place_for(pressed).value_or(
                ruled_place_for(pressed, rules, windows).value_or(KeyPlace{PlaceKind::Focus}));
            held.press({keyboard, codes.at(key), place});
            ASSERT_EQ(down.at({keyboard, codes.at(key)}), place);
        }
    }
    held.release_early([](const HeldKey&) { return true; });
    EXPECT_TRUE(down.empty());
    for (const PlaceKind kind : {PlaceKind::Focus, PlaceKind::Window, PlaceKind::Caller}) {
        EXPECT_GT(presses[kind], 100);
    }
}

TEST_F(KeyRoutes, OnlySoManyKeysCanBeDown) {
    int down = 0;
    HeldKeys held([&](const HeldKey&, bool pressed) { down += pressed ? 1 : -1; });
    for (std::uint32_t code = 0; code < 1000; ++code) {
        held.press({nullptr, code, {PlaceKind::Focus}});
    }
    EXPECT_EQ(down, static_cast<int>(HeldKeys::most));
    for (std::uint32_t code = 0; code < 1000; ++code) {
        held.release(nullptr, code);
    }
    EXPECT_EQ(down, 0);
}

} // namespace
} // namespace scrim
