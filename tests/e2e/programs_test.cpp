#include "tests/e2e/rig.hpp"

#include <csignal>
#include <sys/socket.h>
#include <sys/un.h>

namespace scrim::test {
namespace {

/// scrim with no bus, and the configuration `config`.
Command scrim_with(const Sandbox& sandbox, const std::string& config, const Command& flags) {
    return joined({"scrim", "--backend", "headless", "--bus", "none", "--config",
                   sandbox.write("scrim.toml", config)},
                  flags);
}

TEST(Scrim, ExitsCleanlyOnSigtermWithClientsAndEffectsAlive) {
    Rig rig;
    rig.open_wall();
    Toplevel& panel = rig.open("panel", solid({200, 100}, smoke));
    const Subsurface part(panel, 5, 5, solid({20, 20}, red));
    const Popup menu(panel, {}, solid({20, 20}, red));
    const LayerSurface bar(rig.client, {.name_space = "bar", .size = {9, 9}}, solid({9, 9}, red));
    rig.set("app:panel", "backdrop", "blur(16px)", {"--duration", "30s"});
    rig.grim();
    rig.stop();
    EXPECT_FALSE(std::filesystem::exists(rig.socket()));
}

TEST(Scrim, ExitsCleanlyOnAnInterrupt) {
    CheckedStage stage;
    stage.scrim().signal(SIGINT);
    EXPECT_EQ(stage.wait_for_exit(), 0);
}

TEST(Scrim, RunsItsCommandAsAClientAndExitsWithItsStatus) {
    const Sandbox sandbox;
    for (const int status : {0, 7}) {
        const std::string script = "grim \"$HOME/shot.png\" && exit " + std::to_string(status);
        const Ended ended = sandbox.run(scrim_with(sandbox, "[[output]]\nbackground = '#ff0000'",
                                                   {"--size", "64x48", "--", "sh", "-c", script}));
        EXPECT_EQ(ended.status, status) << ended.err;
        EXPECT_TRUE(within_levels(read_png(sandbox.path("shot.png")), solid({64, 48}, red), 0));
    }
}

TEST(Scrim, ItsCommandCanBeEndedByASignal) {
    const Sandbox sandbox;
    const Ended ended = sandbox.run(scrim_with(sandbox, "", {"--", "sh", "-c", "kill $$; exit 3"}));
    EXPECT_EQ(ended.status, 128 + SIGTERM) << ended.err;
}

TEST(Scrim, ItsCommandCanUseTheBusAtOnce) {
    const Sandbox sandbox;
    const auto bus = sandbox.start_bus();
    const Ended ended =
        sandbox.run({"scrim", "--backend", "headless", "--bus", "session", "--config",
                     sandbox.write("scrim.toml", ""), "--", "scrimctl", "outputs"});
    EXPECT_EQ(ended.status, 0) << ended.err;
    EXPECT_TRUE(mentions(ended.out, {"HEADLESS-1"}));
}

TEST(Scrim, NamesACommandThatDoesNotExist) {
    const Sandbox sandbox;
    EXPECT_TRUE(refused(sandbox.run(scrim_with(sandbox, "", {"--", "no-such-program"})),
                        {"no-such-program"}));
}

TEST(Scrim, StartsTheConfiguredProgramsAndOutlivesThem) {
    const Rig rig({.config = R"(
        [[autostart]]
        command = ["no-such-program"]
        [[autostart]]
        command = ["sh", "-c", "echo \"$0\" >\"$HOME/started\"; exit 1", "two words"]
        [[autostart]]
        command = ["swaybg", "-c", "#ff0000"])"});
    EXPECT_TRUE(eventually([&] { return rig.read("started") == "two words\n"; }));
    EXPECT_TRUE(rig.comes_to_show(solid(screen, red)));
    EXPECT_TRUE(mentions(rig.log(), {"no-such-program"}));
}

TEST(Scrim, TellsTheServiceManagerThatItIsReadyAndAlive) {
    const Scratch scratch;
    const Descriptor manager =
        opened(socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
    sockaddr_un address{.sun_family = AF_UNIX};
    scratch.path("notify").string().copy(address.sun_path, sizeof address.sun_path - 1);
    checked(bind(manager.get(), reinterpret_cast<sockaddr*>(&address), sizeof address), "bind");
    const auto hears = [&](const std::string& line) {
        return eventually([&] {
            std::string message(4096, '\0');
            return recv(manager.get(), message.data(), message.size(), 0) > 0 &&
                   message.find(line) != std::string::npos;
        });
    };

    const Sandbox sandbox;
    const auto scrim =
        sandbox.spawn(scrim_with(sandbox, "", {"--socket", sandbox.socket().filename()}),
                      {{"NOTIFY_SOCKET", scratch.path("notify")}, {"WATCHDOG_USEC", "400000"}});
    ASSERT_TRUE(hears("READY=1")) << scrim->err();
    EXPECT_TRUE(Client(sandbox.socket()).offers("xdg_wm_base"));
    for (int beat = 0; beat < 3; ++beat) {
        ASSERT_TRUE(hears("WATCHDOG=1"));
    }
    EXPECT_EQ(scrim->stop().status, 0) << scrim->err();
}

TEST(Scrim, CheckPassesAGoodConfigurationWithoutStarting) {
    const Sandbox sandbox;
    const Ended ended = sandbox.run(scrim_with(
        sandbox, "[presets]\nglass = 'blur(16px)'\n[[window]]\nbackdrop = 'glass'", {"--check"}));
    EXPECT_EQ(ended.status, 0) << ended.err;
}

TEST(Scrim, AWrongConfigurationIsRefusedWithItsPlaceAndTheNearestName) {
    const Sandbox sandbox;
    const std::map<std::string, std::vector<std::string>> mistakes{
        {"[[window]]\n  opacty = 0.5", {"scrim.toml:2:3", "opacty", "\"opacity\""}},
        {"\n[[output]]\ncontent = 'sepai(1)'", {"scrim.toml:3:", "sepai", "\"sepia\""}},
        {"[[output]\n", {"scrim.toml:1:"}},
    };
    for (const auto& [config, parts] : mistakes) {
        EXPECT_TRUE(refused(sandbox.run(scrim_with(sandbox, config, {"--check"})), parts));
        EXPECT_TRUE(refused(sandbox.run(scrim_with(sandbox, config, {})), parts));
    }
    EXPECT_TRUE(refused(sandbox.run({"scrim", "--check", "--config", sandbox.path("absent.toml")}),
                        {"absent.toml"}));
}

TEST(Scrim, FindsTheUsersConfiguration) {
    const Sandbox sandbox;
    sandbox.write("mine/scrim/scrim.toml", "wrong = 1");
    EXPECT_TRUE(
        refused(sandbox.run({"scrim", "--check"}, {{"XDG_CONFIG_HOME", sandbox.path("mine")}}),
                {"mine/scrim/scrim.toml:1:1"}));
}

TEST(Scrim, NamesAWrongArgument) {
    const Sandbox sandbox;
    for (const char* size : {"wide", "0x0", "640x"}) {
        EXPECT_TRUE(refused(sandbox.run(scrim_with(sandbox, "", {"--size", size})), {size}));
    }
    EXPECT_TRUE(mentions(sandbox.output_of({"scrim", "--version"}), {"scrim", "."}));
}

TEST(Scrim, RefusesASocketThatIsInUse) {
    const Rig rig;
    EXPECT_TRUE(refused(rig.run(scrim_with(rig, "", {"--socket", rig.socket().filename()})),
                        {rig.socket().filename()}));
    EXPECT_TRUE(rig.shows(solid(screen, black)));
}

TEST(Preview, FiltersAFileWithNoCompositorOrBus) {
    const Sandbox sandbox;
    const Image card(test_card({320, 200}));
    write_png(sandbox.path("in.png"), card.picture());
    const auto preview = [&](const std::string& chain) {
        sandbox.output_of(
            {"scrimctl", "preview", sandbox.path("in.png"), sandbox.path("out.png"), chain});
        return read_png(sandbox.path("out.png"));
    };
    EXPECT_TRUE(within_levels(preview("sepia(1) dim(0.2)"), dim(sepia(card, 1), 0.2).picture(), 2));
    EXPECT_TRUE(at_least_db(preview("blur(5px)"), gaussian(card, 5).picture(), 48));
}

TEST(Preview, NamesAWrongChainOrFileAndWritesNothing) {
    const Sandbox sandbox;
    const std::string in = sandbox.path("in.png");
    const std::string out = sandbox.path("out.png");
    EXPECT_TRUE(refused(sandbox.run({"scrimctl", "preview", in, out, "sepia(1)"}), {"in.png"}));
    write_png(in, solid({8, 8}, red));
    EXPECT_TRUE(refused(sandbox.run({"scrimctl", "preview", in, out, "sepai(1)"}),
                        {"\"sepia\"", "column 1"}));
    EXPECT_FALSE(std::filesystem::exists(out));
}

} // namespace
} // namespace scrim::test
