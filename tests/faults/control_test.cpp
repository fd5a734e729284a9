#include "tests/faults/walled_rig.hpp"
#include "tests/support/input_log.hpp"
#include "tests/support/virtual_input.hpp"

#include <csignal>

namespace scrim::test {
namespace {

constexpr Box lamp{10, 10, 30, 20};

TEST(Batch, ReachesTheScreenInOneFrameOrNotAtAll) {
    WalledRig rig;
    rig.open("square", 0, 0, solid(lamp.size(), red));
    const auto frames_for = [&](const std::string& lines, int status) {
        rig.settle();
        const auto before = rig.stats().integer("frames");
        EXPECT_EQ(rig.try_ctl({"batch", rig.write("batch", lines)}).status, status);
        rig.settle();
        return rig.stats().integer("frames") - before;
    };
    const std::string good = "set app:wall content 'invert(1)'\nwindow app:square x=10\n"
                             "window app:square y=10\nset app:square surround 'dim(0.5)'\n";
    EXPECT_EQ(frames_for(good + "window app:wall close=true\nwindow window:999 z=1\n", 1), 0);
    EXPECT_TRUE(rig.shows(filled(rig.card, Box::of(lamp.size()), red)));
    rig.client.roundtrip();
    EXPECT_FALSE(rig.wall.closed);

    EXPECT_EQ(frames_for(good, 0), 1);
    EXPECT_TRUE(rig.shows(filled(dim(invert(Image(rig.card), 1), 0.5).picture(), lamp, red), 2));
}

TEST(Batch, TheLongestThatTheManualAllowsIsApplied) {
    WalledRig rig;
    std::string lines;
    for (int z = 1; z <= 256; ++z) {
        lines += "window app:wall z=" + std::to_string(z) + "\n";
    }
    EXPECT_TRUE(
        refused(rig.try_ctl({"batch", rig.write("batch", lines + "clear app:wall\n")}), {"256"}));
    EXPECT_EQ(rig.window("wall").integer("z"), 0);
    rig.ctl({"batch", rig.write("batch", lines)});
    EXPECT_EQ(rig.window("wall").integer("z"), 256);
}

TEST(Hold, HoldsStackAndEachEndsWithItsOwnCaller) {
    WalledRig rig;
    const Image wall(rig.card);
    const auto hold = [&](const std::string& chain, const Image& result) {
        auto holder = rig.spawn({"scrimctl", "set", "output:*", "content", chain, "--hold"});
        EXPECT_TRUE(rig.comes_to_show(result.picture(), 2));
        return holder;
    };
    rig.set("output:*", "content", "sepia(1)");
    const auto first = hold("dim(0.5)", dim(wall, 0.5));
    hold("invert(1)", invert(wall, 1))->signal(SIGKILL);
    EXPECT_TRUE(rig.comes_to_show(dim(wall, 0.5).picture(), 2));
    first->signal(SIGKILL);
    EXPECT_TRUE(rig.comes_to_show(sepia(wall, 1).picture(), 2));
}

// `steps` keeps a long transition at one known point, however slowly the test runs.
TEST(Transitions, AnInterruptedOneIsReportedAndTheNextGoesOnFromWhereItWas) {
    WalledRig rig;
    const Image wall(rig.card);
    Monitor monitor(rig);
    rig.set("output:*", "content", "dim(1)", {"--duration", "60s", "--easing", "steps(2, start)"});
    EXPECT_TRUE(rig.shows(dim(wall, 0.5), 2));
    rig.ctl({"clear", "output:*", "--duration", "60s", "--easing", "steps(1)"});
    EXPECT_TRUE(rig.shows(dim(wall, 0.5), 2));
    const Row ended = monitor.next("transition-ended");
    EXPECT_EQ(ended.text("target"), "output:HEADLESS-1");
    EXPECT_EQ(ended.text("what"), "content");

    rig.set("output:*", "content", "dim(0.2)", {"--duration", "100ms", "--wait"});
    EXPECT_TRUE(rig.shows(dim(wall, 0.2), 2));
}

TEST(Transitions, ASurroundFadesWithItsWindow) {
    WalledRig rig("[[window]]\napp-id = 'dialog'\nsurround = 'dim(0.8)'");
    const Image wall(rig.card);
    rig.open("dialog", 0, 0, solid({10, 10}, clear));
    rig.configure("app:dialog",
                  {"visible=false", "--duration", "60s", "--easing", "steps(2, start)"});
    EXPECT_TRUE(rig.shows(dim(wall, 0.4), 2));
    rig.configure("app:dialog", {"visible=true", "--duration", "100ms", "--wait"});
    EXPECT_TRUE(rig.shows(dim(wall, 0.8), 2));
    rig.configure("app:dialog", {"visible=false", "--duration", "100ms", "--wait"});
    EXPECT_TRUE(rig.shows(wall, 0));
}

TEST(WindowControl, PictureInPictureScalesWithoutResizingAndMapsThePointer) {
    WalledRig rig;
    VirtualInput input(rig.socket(), small_screen);
    const Toplevel& video = rig.open("video", solid(small_screen, red));
    InputLog log(rig.client);
    rig.configure("app:video", {"fit=true", "x=140", "y=80", "width=50", "height=30"});
    EXPECT_TRUE(rig.shows(filled(rig.card, {140, 80, 50, 30}, red)));
    input.click(150, 100);
    const InputEvent press = log.next(InputEvent::Button);
    EXPECT_EQ(press.surface, video.get());
    EXPECT_NEAR(press.at.x, 40, 1);
    EXPECT_NEAR(press.at.y, 80, 1);
    EXPECT_EQ(video.asked_size, small_screen);
}

TEST(Objects, FollowARealWindowFromMapToClose) {
    WalledRig rig({.sizes = {small_screen, small_screen}});
    Monitor monitor(rig);
    const Toplevel& window = rig.open("app", solid({20, 20}, red));
    const Row added = monitor.next("added");
    const std::string target = rig.target("app");
    EXPECT_EQ(added.text("target"), target);
    EXPECT_EQ(added.integer("pid"), getpid());
    EXPECT_TRUE(mentions(
        rig.output_of({"busctl", "--address=" + rig.environment.at("DBUS_SESSION_BUS_ADDRESS"),
                       "call", "org.scrim.Compositor1", "/org/scrim/Compositor1",
                       "org.freedesktop.DBus.ObjectManager", "GetManagedObjects"}),
        {"/window/" + std::to_string(added.integer("id")), "\"AppId\" s \"app\"",
         "/output/HEADLESS_2d2"}));

    xdg_toplevel_set_title(window.toplevel(), "Renamed");
    rig.client.roundtrip();
    EXPECT_EQ(monitor.next("changed", "title").text("title"), "Renamed");
    rig.configure(target, {"z=-1"});
    EXPECT_EQ(monitor.next("changed", "z").integer("z"), -1);
    EXPECT_TRUE(rig.shows(rig.card, 0, "HEADLESS-1"));
    rig.configure(target, {"output=HEADLESS-2"});
    EXPECT_EQ(monitor.next("changed", "output").text("output"), "HEADLESS-2");
    rig.configure("app:wall", {"focus=true"});
    monitor.next("changed", "focus");
    EXPECT_TRUE(rig.window("wall").flag("focus"));
    rig.configure(target, {"close=true"});
    rig.client.wait("the request to close", [&] { return window.closed; });
    rig.close(window);
    EXPECT_EQ(monitor.next("removed").text("target"), target);
}

TEST(Protection, GivenInTheConfigurationItCannotBeLifted) {
    WalledRig rig("[[window]]\napp-id = 'camera'\nprotected = true");
    rig.configure("app:cam*", {"protected=false"});
    rig.open("camera", lamp.x, lamp.y, solid(lamp.size(), red));
    EXPECT_TRUE(
        refused(rig.try_ctl({"window", rig.target("camera"), "protected=false"}), {"protect"}));
    rig.set("output:*", "content", "dim(1)");
    EXPECT_TRUE(rig.shows(filled(solid(small_screen, black), lamp, red)));
}

TEST(Protection, ALockedWindowCannotBeHiddenMovedFadedOrCovered) {
    WalledRig rig("[[window]]\napp-id = 'lamp'\nx = 10\ny = 10\nlocked = true");
    rig.configure("app:*", {"opacity=0.5"});
    rig.open("lamp", solid(lamp.size(), red));
    for (const std::string& target : {rig.target("lamp"), std::string("app:*")}) {
        for (const char* key : {"visible=false", "x=500", "opacity=0", "z=-5", "close=true",
                                "corner-radius=50", "width=1", "protected=false"}) {
            EXPECT_TRUE(refused(rig.try_ctl({"window", target, key}), {})) << key;
        }
    }
    EXPECT_TRUE(refused(rig.try_ctl({"window", "app:lamp", "locked=false"}), {"locked"}));
    rig.try_ctl({"set", "app:lamp", "content", "opacity(0)"});

    const Picture cover = solid(small_screen, blue);
    const Toplevel& high = rig.open("high", cover);
    rig.configure("app:high", {"z=1000000", "focus=true", "surround=blur(8px)"});
    const Popup menu(high, {}, cover);
    const LayerSurface overlay(
        rig.client, {.layer = ZWLR_LAYER_SHELL_V1_LAYER_OVERLAY, .size = small_screen}, cover);
    EXPECT_TRUE(within_levels(rig.grim(), solid(small_screen, red), 0, lamp));
}

TEST(Protection, AnotherClientsExclusiveZoneDoesNotMoveALockedWindow) {
    WalledRig rig("[[window]]\napp-id = 'lamp'\nlocked = true\n"
                  "[[window]]\nnamespace = 'lamp'\nlocked = true");
    constexpr std::uint32_t top = ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP;
    const Picture light = solid(lamp.size(), red);
    rig.open("lamp", light);
    const LayerSurface strip(rig.client, {.name_space = "lamp", .anchor = top, .size = lamp.size()},
                             light);
    rig.wall.unmap();
    const Picture before = rig.grim();
    const LayerSurface bar(rig.client, {.anchor = top, .size = {1, 1}, .exclusive_zone = 1000},
                           solid({1, 1}, clear));
    EXPECT_TRUE(rig.shows(before));
}

TEST(Protection, AClientsCursorDoesNotCoverALockedWindow) {
    WalledRig rig("[[window]]\napp-id = 'lamp'\nx = 10\ny = 10\nlocked = true");
    const auto with_cursor = [&] {
        rig.output_of({"grim", "-c", rig.path("cursor.png")});
        return read_png(rig.path("cursor.png"));
    };
    VirtualInput input(rig.socket(), small_screen);
    rig.client.roundtrip();
    InputLog log(rig.client);
    input.move_to(150, 80);
    const std::uint32_t serial = log.next(InputEvent::Enter).serial;
    Surface cursor(rig.client);
    const auto cover_the_screen = [&] {
        wl_pointer_set_cursor(log.pointer(), serial, cursor.get(), 150, 80);
        cursor.show(solid(small_screen, blue));
    };
    cover_the_screen();
    EXPECT_TRUE(within_levels(with_cursor(), solid(small_screen, blue), 0, lamp));
    rig.open("lamp", solid(lamp.size(), red));
    EXPECT_TRUE(within_levels(with_cursor(), solid(small_screen, red), 0, lamp));
    cover_the_screen();
    EXPECT_TRUE(within_levels(with_cursor(), solid(small_screen, red), 0, lamp));
}

TEST(Protection, ARuleWithAUserPassesOverOtherUsersClients) {
    const auto rule = [](const std::string& app_id, uid_t user) {
        return "[[window]]\nlocked = true\napp-id = '" + app_id +
               "'\nuser = " + std::to_string(user) + "\n";
    };
    WalledRig rig(rule("wall", getuid()) + rule("impostor", getuid() + 1));
    rig.open("impostor", solid(lamp.size(), red));
    EXPECT_TRUE(rig.window("wall").flag("locked"));
    EXPECT_FALSE(rig.window("impostor").flag("locked"));
    EXPECT_TRUE(rig.shows(rig.card));
}

void save_by_rename(const Stage& stage, const std::string& name, const std::string& text) {
    std::filesystem::rename(stage.write(name + ".new", text), stage.path(name));
}

TEST(Reloading, SavingByRenameIsAllOrNothingAndKeepsWhatWasSet) {
    WalledRig rig;
    const Image wall(rig.card);
    rig.set("app:wall", "content", "invert(1)");
    Monitor monitor(rig);
    save_by_rename(rig, "scrim.toml", "[[output]]\ncontent = 'dim(0.5)'\n");
    EXPECT_EQ(monitor.next("reloaded").text("error"), "");
    EXPECT_TRUE(rig.shows(dim(invert(wall, 1), 0.5), 2));
    save_by_rename(rig, "scrim.toml", "[[output]]\ncontent = 'none'\nscale = 99\n");
    EXPECT_TRUE(mentions(monitor.next("reloaded").text("error"), {"scrim.toml:3:"}));
    EXPECT_TRUE(rig.comes_to_log("scrim.toml:3:"));
    EXPECT_TRUE(rig.shows(dim(invert(wall, 1), 0.5), 2));
}

TEST(Reloading, SighupReadsAFileWhoseChangeNoWatchSaw) {
    WalledRig rig;
    // A write through a link in another folder is no event in this one.
    const Scratch elsewhere;
    std::filesystem::create_hard_link(rig.path("scrim.toml"), elsewhere.path("link"));
    elsewhere.write("link", "[[output]]\ncontent = 'dim(1)'\n");
    EXPECT_TRUE(rig.shows(rig.card));
    rig.scrim().signal(SIGHUP);
    EXPECT_TRUE(rig.comes_to_show(solid(small_screen, black)));
}

TEST(Reloading, ACustomFilterFollowsItsFileAndABrokenOneLeavesTheLastGood) {
    const auto filter = [](const std::string& colour) {
        return "// @about One colour.\n// @kind pixel\n\nvec4 apply(vec4 colour) {\n    return " +
               colour + ";\n}\n";
    };
    const std::string file = "filters/flat.glsl";
    WalledRig rig({.sizes = {small_screen}, .files = {{file, filter("vec4(1.0, 0.0, 0.0, 1.0)")}}});
    rig.set("output:*", "content", "flat()");
    EXPECT_TRUE(rig.shows(solid(small_screen, red)));
    rig.write(file, filter("vec4(0.0, 1.0, 0.0, 1.0)"));
    EXPECT_TRUE(rig.comes_to_show(solid(small_screen, green)));

    save_by_rename(rig, file, filter("no_such_name"));
    EXPECT_TRUE(rig.comes_to_log("flat.glsl:5"));
    EXPECT_TRUE(refused(rig.try_ctl({"reload"}), {"flat.glsl:5", "no_such_name"}));
    rig.animate();
    EXPECT_TRUE(rig.shows(solid(small_screen, green)));
    save_by_rename(rig, file, filter("vec4(0.0, 0.0, 1.0, 1.0)"));
    EXPECT_TRUE(rig.comes_to_show(solid(small_screen, blue)));
}

TEST(Reloading, AFilterPastedWithNoBreakSpacesKeepsItsParameters) {
    const std::string pasted = "//\u00a0@kind\u00a0pixel\n"
                               "//\u00a0@param\u00a0level\u00a0number\u00a0default=0 min=0 max=1\n"
                               "vec4\u00a0apply(vec4 colour) { return vec4(level, 0, 0, 1); }\n";
    WalledRig rig({.sizes = {small_screen}, .files = {{"filters/pasted.glsl", pasted}}});
    rig.set("output:*", "content", "pasted(level=1)");
    EXPECT_TRUE(rig.shows(solid(small_screen, red)));
}

TEST(Reloading, WithFallbackABrokenFileGivesTheDefaultsUntilItIsMended) {
    WalledRig rig({.config = "[[output]]\ncontent = 'dim(1)'\nscael = 2\n",
                   .sizes = {small_screen},
                   .flags = {"--fallback"}});
    EXPECT_TRUE(mentions(rig.log(), {"scrim.toml:3:1", "\"scale\"", "defaults"}));
    EXPECT_TRUE(rig.is_unharmed());
    save_by_rename(rig, "scrim.toml", "[[output]]\ncontent = 'dim(1)'\n");
    EXPECT_TRUE(rig.comes_to_show(solid(small_screen, black)));
}

} // namespace
} // namespace scrim::test
