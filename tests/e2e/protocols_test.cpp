#include "tests/e2e/rig.hpp"
#include "tests/support/background_effect.hpp"
#include "tests/support/input_log.hpp"
#include "tests/support/input_method.hpp"
#include "tests/support/virtual_input.hpp"

#include <idle-inhibit-unstable-v1-client-protocol.h>
#include <presentation-time-client-protocol.h>
#include <text-input-unstable-v3-client-protocol.h>
#include <xdg-decoration-unstable-v1-client-protocol.h>

namespace scrim::test {
namespace {

using Uint = std::uint32_t;

template <typename State>
State& as(void* data) {
    return *static_cast<State*>(data);
}

constexpr std::array privileged{"zwlr_screencopy_manager_v1",
                                "zwlr_output_manager_v1",
                                "zwlr_output_power_manager_v1",
                                "zwlr_virtual_pointer_manager_v1",
                                "zwp_virtual_keyboard_manager_v1",
                                "zwp_input_method_manager_v2",
                                "zwlr_layer_shell_v1"};

std::set<std::string> withheld(const Client& client) {
    std::set<std::string> names;
    for (const char* name : privileged) {
        if (!client.offers(name)) {
            names.insert(name);
        }
    }
    return names;
}

TEST(Permissions, OffTheBoardEverythingIsOfferedByDefault) {
    const Rig rig;
    EXPECT_EQ(withheld(rig.client), std::set<std::string>{});
}

TEST(Permissions, EachKeyWithholdsItsOwnProtocols) {
    const std::map<std::string, std::set<std::string>> keys{
        {"capture", {privileged[0]}},
        {"output-management", {privileged[1], privileged[2]}},
        {"virtual-input", {privileged[3], privileged[4], privileged[5]}},
        {"layer-shell", {privileged[6]}},
    };
    for (const auto& [key, protocols] : keys) {
        const Rig rig({.config = "[allow]\n" + key + " = false"});
        EXPECT_EQ(withheld(rig.client), protocols) << key;
    }
}

TEST(Permissions, AListLetsInItsUsersOnly) {
    const Rig rig({.config = "[allow]\nlayer-shell = [" + std::to_string(getuid()) +
                             "]\ncapture = [" + std::to_string(getuid() + 1) + "]"});
    EXPECT_EQ(withheld(rig.client), std::set<std::string>{privileged[0]});
    EXPECT_NE(rig.run({"grim", rig.path("refused.png")}).status, 0);
    EXPECT_TRUE(within_levels(rig.screenshot(), solid(screen, black), 0));
}

TEST(Presentation, EachFrameIsReportedWithALaterTime) {
    Rig rig;
    Toplevel& window = rig.open("video", solid(screen, black));
    using Time = std::optional<std::pair<Uint, Uint>>;
    static constexpr wp_presentation_feedback_listener listener{
        .sync_output = ignore_event,
        .presented = [](void* data, struct wp_presentation_feedback*, Uint, Uint seconds,
                        Uint nanoseconds, Uint, Uint, Uint,
                        Uint) { as<Time>(data) = {seconds, nanoseconds}; },
        .discarded = [](void* data, struct wp_presentation_feedback*) { as<Time>(data) = {0, 0}; },
    };
    std::pair<Uint, Uint> last;
    for (const Colour colour : {red, green, blue}) {
        Time shown;
        const Proxy<struct wp_presentation_feedback> feedback(
            wp_presentation_feedback(rig.client.global<wp_presentation>(wp_presentation_interface),
                                     window.get()),
            wp_presentation_feedback_destroy);
        wp_presentation_feedback_add_listener(feedback.get(), &listener, &shown);
        window.show(solid(screen, colour));
        rig.client.wait("presentation feedback", [&] { return shown.has_value(); });
        EXPECT_GT(*shown, last);
        last = *shown;
    }
}

TEST(Decoration, ClientsAreToldToDrawNoFrame) {
    Rig rig;
    Uint mode = 0;
    static constexpr zxdg_toplevel_decoration_v1_listener listener{
        .configure = [](void* data, zxdg_toplevel_decoration_v1*,
                        Uint given) { as<Uint>(data) = given; },
    };
    std::optional<Toplevel> window;
    Proxy<zxdg_toplevel_decoration_v1> decoration(nullptr, zxdg_toplevel_decoration_v1_destroy);
    const auto decorate = [&](Toplevel& made) {
        decoration.reset(zxdg_decoration_manager_v1_get_toplevel_decoration(
            rig.client.global<zxdg_decoration_manager_v1>(zxdg_decoration_manager_v1_interface),
            made.toplevel()));
        zxdg_toplevel_decoration_v1_add_listener(decoration.get(), &listener, &mode);
    };
    window.emplace(rig.client, ToplevelOptions{.app_id = "app", .prepare = decorate},
                   solid(screen, red));
    EXPECT_EQ(mode, ZXDG_TOPLEVEL_DECORATION_V1_MODE_SERVER_SIDE);
    EXPECT_TRUE(rig.shows(solid(screen, red)));
}

TEST(IdleInhibit, HoldsForTheOutputThatShowsTheWindowAndOnlyWhileItDoes) {
    Rig rig({.sizes = {screen, screen}});
    const auto inhibited = [&] {
        rig.client.roundtrip();
        const std::vector<Row> outputs = rig.rows("outputs");
        return std::pair(outputs.at(0).flag("idle-inhibited"),
                         outputs.at(1).flag("idle-inhibited"));
    };
    Toplevel& window = rig.open("video", solid(screen, red));
    const auto inhibit = [&] {
        return Proxy<zwp_idle_inhibitor_v1>(zwp_idle_inhibit_manager_v1_create_inhibitor(
                                                rig.client.global<zwp_idle_inhibit_manager_v1>(
                                                    zwp_idle_inhibit_manager_v1_interface),
                                                window.get()),
                                            zwp_idle_inhibitor_v1_destroy);
    };
    EXPECT_EQ(inhibited(), std::pair(false, false));
    auto inhibitor = inhibit();
    EXPECT_EQ(inhibited(), std::pair(true, false));
    EXPECT_TRUE(rig.shows(solid(screen, red), 0, "HEADLESS-1"));

    rig.configure("app:video", {"output=HEADLESS-2"});
    EXPECT_EQ(inhibited(), std::pair(false, true));
    rig.configure("app:video", {"visible=false"});
    EXPECT_EQ(inhibited(), std::pair(false, false));
    rig.configure("app:video", {"visible=true"});
    EXPECT_EQ(inhibited(), std::pair(false, true));

    inhibitor.reset();
    EXPECT_EQ(inhibited(), std::pair(false, false));
    inhibitor = inhibit();
    rig.close(window);
    EXPECT_EQ(inhibited(), std::pair(false, false));
    EXPECT_TRUE(rig.shows(solid(screen, black), 0, "HEADLESS-2"));
}

wl_data_device_manager* clipboard(Client& client) {
    return client.global<wl_data_device_manager>(wl_data_device_manager_interface);
}

Proxy<wl_data_device> data_device(Client& client) {
    return {wl_data_device_manager_get_data_device(clipboard(client), client.seat()),
            wl_data_device_destroy};
}

TEST(DataDevice, WhatOneClientCopiesAnotherPastes) {
    Rig rig;
    VirtualInput input(rig.socket(), screen);
    InputLog log(rig.client);
    rig.open("copier", solid(screen, red));
    input.tap(KEY_C);

    const auto device = data_device(rig.client);
    static constexpr wl_data_device_listener device_listener{
        .data_offer = ignore_event,
        .selection = [](void* data, wl_data_device*,
                        wl_data_offer* given) { as<Proxy<wl_data_offer>>(data).reset(given); },
    };
    // The client that copies is offered the selection too, and must free that offer.
    Proxy<wl_data_offer> own_offer(nullptr, wl_data_offer_destroy);
    wl_data_device_add_listener(device.get(), &device_listener, &own_offer);
    const Proxy<wl_data_source> source(
        wl_data_device_manager_create_data_source(clipboard(rig.client)), wl_data_source_destroy);
    static constexpr wl_data_source_listener source_listener{
        .target = ignore_event,
        .send = [](void*, wl_data_source*, const char*,
                   int fd) { EXPECT_EQ(write(Descriptor(fd).get(), "copied", 6), 6); },
        .cancelled = ignore_event,
    };
    wl_data_source_add_listener(source.get(), &source_listener, nullptr);
    wl_data_source_offer(source.get(), "text/plain");
    wl_data_device_set_selection(device.get(), source.get(), log.next(InputEvent::Key).serial);
    rig.client.roundtrip();

    Client paster(rig.socket());
    const InputLog paster_log(paster);
    const auto paster_device = data_device(paster);
    Proxy<wl_data_offer> offer(nullptr, wl_data_offer_destroy);
    wl_data_device_add_listener(paster_device.get(), &device_listener, &offer);
    paster.roundtrip();
    EXPECT_EQ(offer, nullptr) << "only the focused client sees the clipboard";

    const Toplevel window(paster, {.app_id = "paster"}, solid(screen, green));
    paster.wait("the selection", [&] { return offer != nullptr; });
    const Descriptor pasted_text = memory_file("", 0);
    wl_data_offer_receive(offer.get(), "text/plain", pasted_text.get());
    paster.roundtrip();
    rig.client.roundtrip();
    EXPECT_EQ(contents_of(pasted_text), "copied");
}

/// An app's text field.
struct TextField {
    explicit TextField(Client& client)
        : proxy(zwp_text_input_manager_v3_get_text_input(
                    client.global<zwp_text_input_manager_v3>(zwp_text_input_manager_v3_interface),
                    client.seat()),
                zwp_text_input_v3_destroy) {
        static constexpr zwp_text_input_v3_listener listener{
            .enter = [](void* data, zwp_text_input_v3*,
                        wl_surface*) { as<TextField>(data).focused = true; },
            .leave = [](void* data, zwp_text_input_v3*,
                        wl_surface*) { as<TextField>(data).focused = false; },
            .preedit_string = [](void* data, zwp_text_input_v3*, const char* text, int,
                                 int) { as<TextField>(data).preedit = text ? text : ""; },
            .commit_string =
                [](void* data, zwp_text_input_v3*, const char* text) {
                    as<TextField>(data).typed += text ? text : "";
                },
            .delete_surrounding_text = [](void* data, zwp_text_input_v3*, Uint before,
                                          Uint) { as<TextField>(data).deleted += before; },
            .done = [](void* data, zwp_text_input_v3*, Uint) { ++as<TextField>(data).updates; },
        };
        zwp_text_input_v3_add_listener(proxy.get(), &listener, this);
    }

    Proxy<zwp_text_input_v3> proxy;
    bool focused = false;
    std::string preedit;
    std::string typed;
    Uint deleted = 0;
    int updates = 0;
};

TEST(TextInput, AnOnScreenKeyboardTypesIntoTheFocusedFieldWithNoKeyboardAttached) {
    Rig rig;
    InputMethod keyboard(rig.socket());
    TextField field(rig.client);
    rig.open("search", solid(screen, red));
    rig.client.wait("the field's focus", [&] { return field.focused; });
    zwp_text_input_v3_enable(field.proxy.get());
    zwp_text_input_v3_set_surrounding_text(field.proxy.get(), "Mx", 2, 2);
    zwp_text_input_v3_set_content_type(field.proxy.get(), 0,
                                       ZWP_TEXT_INPUT_V3_CONTENT_PURPOSE_NAME);
    zwp_text_input_v3_commit(field.proxy.get());
    rig.client.roundtrip();

    keyboard.client.roundtrip();
    ASSERT_TRUE(keyboard.active);
    EXPECT_EQ(keyboard.surrounding, "Mx");
    EXPECT_EQ(keyboard.purpose, ZWP_TEXT_INPUT_V3_CONTENT_PURPOSE_NAME);
    zwp_input_method_v2_delete_surrounding_text(keyboard.proxy.get(), 1, 0);
    zwp_input_method_v2_commit_string(keyboard.proxy.get(), "ün");
    zwp_input_method_v2_set_preedit_string(keyboard.proxy.get(), "chen", 0, 0);
    zwp_input_method_v2_commit(keyboard.proxy.get(), keyboard.serial);
    keyboard.client.roundtrip();

    rig.client.roundtrip();
    EXPECT_GT(field.updates, 0);
    EXPECT_EQ(field.deleted, 1U);
    EXPECT_EQ(field.typed, "ün");
    EXPECT_EQ(field.preedit, "chen");

    Client other(rig.socket());
    const Toplevel map(other, {.app_id = "map"}, solid(screen, green));
    keyboard.client.wait("deactivation", [&] { return !keyboard.active; });
    rig.client.wait("the field to lose focus", [&] { return !field.focused; });
}

TEST(TextInput, ASecondInputMethodIsTurnedAwayUntilTheFirstHasGone) {
    const Rig rig;
    {
        const InputMethod first(rig.socket());
        EXPECT_FALSE(first.unavailable);
        EXPECT_TRUE(InputMethod(rig.socket()).unavailable);
    }
    EXPECT_TRUE(eventually([&] { return !InputMethod(rig.socket()).unavailable; }));
}

TEST(BackgroundEffect, AnnouncesBlur) {
    Rig rig;
    Uint flags = 0;
    static constexpr ext_background_effect_manager_v1_listener listener{
        .capabilities = [](void* data, ext_background_effect_manager_v1*,
                           Uint given) { as<Uint>(data) = given; },
    };
    ext_background_effect_manager_v1_add_listener(
        rig.client.global<ext_background_effect_manager_v1>(
            ext_background_effect_manager_v1_interface),
        &listener, &flags);
    rig.client.roundtrip();
    EXPECT_EQ(flags, EXT_BACKGROUND_EFFECT_MANAGER_V1_CAPABILITY_BLUR);
}

TEST(BackgroundEffect, TheRegionShapesTheConfiguredBackdropFromTheNextCommit) {
    Rig rig({.config = "[render]\nbackground-effect = 'invert(1)'"});
    const Image wall(rig.open_wall());
    Toplevel& panel = rig.open("panel", 100, 50, solid({300, 200}, clear));
    auto effect = background_effect(panel);
    const auto set_region = [&] {
        ext_background_effect_surface_v1_set_blur_region(
            effect.get(), make_region(rig.client, {{10, 20, 100, 50}, {250, 150, 500, 500}}).get());
    };
    const Image inverted = invert(wall, 1);
    const Image shaped =
        replace(replace(wall, inverted, {110, 70, 100, 50}), inverted, {350, 200, 50, 50});
    panel.commit();
    EXPECT_TRUE(rig.shows(wall, 0)) << "the region starts empty";

    set_region();
    rig.client.roundtrip();
    EXPECT_TRUE(rig.shows(wall, 0));
    panel.commit();
    EXPECT_TRUE(rig.shows(shaped, 1));

    ext_background_effect_surface_v1_set_blur_region(effect.get(), nullptr);
    panel.commit();
    EXPECT_TRUE(rig.shows(wall, 0));

    set_region();
    panel.commit();
    effect.reset();
    rig.client.roundtrip();
    EXPECT_TRUE(rig.shows(shaped, 1));
    panel.commit();
    EXPECT_TRUE(rig.shows(wall, 0));
}

std::string next_error(Client& client) {
    try {
        client.roundtrip();
    } catch (const std::runtime_error& error) {
        return error.what();
    }
    return "no error";
}

TEST(BackgroundEffect, ASecondOneForASurfaceIsAProtocolError) {
    Rig rig;
    const Surface surface(rig.client);
    const auto first = background_effect(surface);
    const auto again = background_effect(surface);
    EXPECT_EQ(next_error(rig.client), "protocol error 0 on ext_background_effect_manager_v1");
}

TEST(BackgroundEffect, ARegionForADestroyedSurfaceIsAProtocolError) {
    Rig rig;
    const auto effect = background_effect(Surface(rig.client));
    ext_background_effect_surface_v1_set_blur_region(effect.get(), nullptr);
    EXPECT_EQ(next_error(rig.client), "protocol error 0 on ext_background_effect_surface_v1");
}

} // namespace
} // namespace scrim::test
