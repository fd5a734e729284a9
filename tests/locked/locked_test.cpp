#include "tests/faults/walled_rig.hpp"
#include "tests/locked/lamp.hpp"

#include <wlr-output-power-management-unstable-v1-client-protocol.h>

#include <sys/resource.h>

namespace scrim::test {
namespace {

constexpr const char* locked_lamp = "[[window]]\napp-id = 'lamp'\nx = 10\ny = 10\nlocked = true\n";

TEST(LockedOrder, TheFirstStaysOnTopAndASecondOfItsNameWaitsUnseen) {
    WalledRig rig(std::string(locked_lamp) + "[[window]]\napp-id = 'camera'\nlocked = true\n");
    const Toplevel& older = rig.open("older", solid({32, 32}, green));
    const Toplevel& lamp = rig.open("lamp", lamp_picture());
    rig.open("camera", solid(small_screen, blue));
    const Picture expected =
        filled(solid(small_screen, blue), lamp_shape.moved(10, 10), lamp_amber);
    rig.configure("app:camera", {"focus=true"});
    EXPECT_TRUE(rig.shows(expected));

    xdg_toplevel_set_app_id(older.toplevel(), "lamp");
    rig.open("lamp", solid({32, 32}, red));
    EXPECT_TRUE(within_levels(rig.grim(), expected, 0));
    rig.close(lamp);
    EXPECT_TRUE(within_levels(rig.grim(), solid(small_screen, green), 0, Box{10, 10, 32, 32}));
}

TEST(LockedOrder, ALockedDialogDoesNotFollowItsParentToAnotherOutput) {
    Rig rig({.config = locked_lamp, .sizes = {small_screen, small_screen}});
    const Toplevel& parent = rig.open("parent", solid(small_screen, blue));
    const Toplevel lamp(rig.client, {.app_id = "lamp", .parent = &parent}, lamp_picture());
    rig.configure("app:parent", {"output=HEADLESS-2"});
    EXPECT_TRUE(is_readable(rig.grim("HEADLESS-1"), 10, 10));
}

TEST(LockedGround, ACallersFilterRunsBehindALampAndCannotHideIt) {
    WalledRig rig(std::string(locked_lamp) + "[[output]]\ncontent = 'dim(0.7)'\n");
    rig.open("lamp", lamp_picture());
    const Box shape = lamp_shape.moved(10, 10);
    rig.set("output:*", "content", "brightness(0)");
    EXPECT_TRUE(rig.shows(filled(solid(small_screen, black), shape, lamp_amber)));

    const Picture outlined =
        filled(filled(solid(small_screen, lamp_amber), shape.grown(keyline_pixels), black), shape,
               lamp_amber);
    rig.set("output:*", "content", all_amber);
    EXPECT_TRUE(rig.shows(outlined));
    rig.set("output:*", "content", "none");
    rig.set("app:lamp", "backdrop", all_amber);
    rig.set("app:lamp", "surround", all_amber);
    rig.set("app:wall", "content", all_amber);
    EXPECT_TRUE(rig.shows(outlined));
}

TEST(LockedGround, AnUnfilteredScreenshotHasNoFilterNearALamp) {
    WalledRig rig(std::string(locked_lamp) + "[[output]]\ncontent = 'invert()'\n" +
                  "[[window]]\napp-id = 'wall'\ncontent = 'dim(0.5)'\n");
    rig.wall.show(solid(small_screen, blue));
    rig.open("lamp", lamp_picture());
    rig.set("output:*", "content", "sepia()");
    rig.set("app:wall", "content", "grayscale()");
    EXPECT_TRUE(
        within_levels(rig.screenshot({}, true),
                      filled(solid(small_screen, blue), lamp_shape.moved(10, 10), lamp_amber), 0));
}

/// The power switch of the first output.
class PowerSwitch {
public:
    explicit PowerSwitch(Client& client)
        : client_(client), power_(zwlr_output_power_manager_v1_get_output_power(
                                      client.global<zwlr_output_power_manager_v1>(
                                          zwlr_output_power_manager_v1_interface),
                                      client.output("HEADLESS-1").output),
                                  zwlr_output_power_v1_destroy) {
        static constexpr zwlr_output_power_v1_listener listener{
            .mode = ignore_event,
            .failed = [](void* data, zwlr_output_power_v1*) { *static_cast<bool*>(data) = true; },
        };
        zwlr_output_power_v1_add_listener(power_.get(), &listener, &failed_);
    }

    bool switches_off() {
        zwlr_output_power_v1_set_mode(power_.get(), ZWLR_OUTPUT_POWER_V1_MODE_OFF);
        client_.roundtrip();
        return !failed_;
    }

private:
    Client& client_;
    Proxy<zwlr_output_power_v1> power_;
    bool failed_ = false;
};

TEST(LockedOutput, NoClientChangesItAndWhatWasChangedBeforeIsUndone) {
    WalledRig rig({.config = locked_lamp, .sizes = {small_screen, small_screen}});
    const auto change = [&](const char* output, const Command& how) {
        return rig.run(joined({"wlr-randr", "--output", output}, how));
    };
    const Picture dark = solid(small_screen, black);
    const Picture expected = filled(dark, lamp_shape.moved(10, 10), lamp_amber);
    rig.wall.show(dark);
    for (const Command& how :
         std::vector<Command>{{"--off"}, {"--scale", "2", "--custom-mode", "64x64"}, {}}) {
        rig.client.roundtrip();
        ASSERT_TRUE(how.empty() ? PowerSwitch(rig.client).switches_off()
                                : change("HEADLESS-1", how).status == 0);
        const Toplevel lamp(rig.client, {.app_id = "lamp"}, lamp_picture());
        EXPECT_TRUE(within_levels(rig.screenshot("HEADLESS-1"), expected, 0));
    }

    rig.open("lamp", lamp_picture());
    for (const Command& how : std::vector<Command>{
             {"--off"}, {"--scale", "2"}, {"--transform", "180"}, {"--custom-mode", "64x64"}}) {
        EXPECT_TRUE(refused(change("HEADLESS-1", how), {"failed"})) << how[0];
    }
    EXPECT_FALSE(PowerSwitch(rig.client).switches_off());
    EXPECT_TRUE(mentions(rig.log(), {"a client may not change HEADLESS-1", "is locked"}));
    EXPECT_EQ(change("HEADLESS-1", {"--pos", "0,500"}).status, 0);
    EXPECT_EQ(change("HEADLESS-2", {"--off"}).status, 0);
    EXPECT_TRUE(rig.shows(expected, 0, "HEADLESS-1"));
}

/// Connects `argv[2]` times, and sends `argv[3]` descriptors on each connection.
constexpr const char* leak = R"(
import os, signal, socket, struct, sys
held = [socket.socket(socket.AF_UNIX) for _ in range(int(sys.argv[2]))]
for connection in held:
    connection.connect(sys.argv[1])
    for new_id in range(2, 2 + int(sys.argv[3])):
        sync = struct.pack("III", 1, 12 << 16, new_id)
        socket.send_fds(connection, [sync], [os.memfd_create("leak")])
print("held", flush=True)
signal.pause())";

std::unique_ptr<Process> leaker(const Stage& stage, int connections, int descriptors = 0) {
    auto process = stage.spawn({"python3", "-c", leak, stage.socket(), std::to_string(connections),
                                std::to_string(descriptors)});
    wait_for("the leak", [&] { return !process->out().empty() || process->status(); });
    return process;
}

testing::AssertionResult admits_the_lamp(WalledRig& rig) {
    rig.animate();
    Client client(rig.socket());
    const Toplevel lamp(client, {.app_id = "lamp"}, lamp_picture());
    return is_readable(rig.screenshot(), 10, 10);
}

TEST(LockedAdmission, LeakedConnectionsMakeWayAndSpareAQuietClient) {
    WalledRig rig(locked_lamp);
    Client quiet(rig.socket());
    std::vector<std::unique_ptr<Process>> leakers;
    while (leakers.size() < 5) {
        leakers.push_back(leaker(rig, 60));
    }
    EXPECT_TRUE(admits_the_lamp(rig));
    EXPECT_TRUE(mentions(rig.log(), {"there are over 256 connections"}));
    quiet.roundtrip();

    leakers.clear();
    std::vector<std::optional<Descriptor>> own;
    while (own.size() < 70) {
        own.push_back(connect_to(rig.socket()));
    }
    EXPECT_TRUE(admits_the_lamp(rig));
    EXPECT_TRUE(mentions(rig.log(), {"its process has over 64 connections"}));
}

TEST(LockedAdmission, LeakedDescriptorsMakeWay) {
    WalledRig rig(locked_lamp);
    // UBSan needs a pipe to check a type that is new to it, so all kinds of work come beforehand.
    EXPECT_TRUE(admits_the_lamp(rig));
    rig.await_slow_work();
    const rlimit low{128, 128};
    checked(prlimit(rig.scrim().pid(), RLIMIT_NOFILE, &low, nullptr), "prlimit");
    const auto by_sending = leaker(rig, 1, 120);
    EXPECT_TRUE(rig.comes_to_log(std::to_string(by_sending->pid()) + ": descriptors are running"));
    EXPECT_TRUE(admits_the_lamp(rig));
    const auto by_connections = leaker(rig, 60);
    EXPECT_TRUE(admits_the_lamp(rig));
}

} // namespace
} // namespace scrim::test
