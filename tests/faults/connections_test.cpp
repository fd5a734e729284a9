#include "compositor/loop/descriptor_limit.hpp"
#include "tests/faults/walled_rig.hpp"

#include <poll.h>

namespace scrim::test {
namespace {

bool is_hung_up(const Descriptor& connection) {
    pollfd state{.fd = connection.get()};
    return poll(&state, 1, 0) > 0 && (state.revents & POLLHUP) != 0;
}

bool admits_a_client(const Stage& stage) {
    try {
        Client(stage.socket()).roundtrip();
        return true;
    } catch (const std::runtime_error&) {
        return false;
    }
}

TEST(Connections, The65thOfAProcessIsCutThoughItSaysNothing) {
    WalledRig rig;
    std::vector<Descriptor> silent;
    while (silent.size() < 64) {
        silent.push_back(connect_to(rig.socket()).value_or(Descriptor()));
    }
    EXPECT_TRUE(eventually([&] { return is_hung_up(silent.back()); }));
    EXPECT_EQ(std::count_if(silent.begin(), silent.end(), is_hung_up), 1);
    EXPECT_TRUE(rig.comes_to_log("a process may have at most 64 connections"));
    EXPECT_TRUE(rig.is_unharmed());
}

TEST(Connections, The257thIsRefusedUntilAnotherLeaves) {
    constexpr const char* hold_connections = R"(
import signal, socket, sys
held = [socket.socket(socket.AF_UNIX) for _ in range(51)]
for connection in held:
    connection.connect(sys.argv[1])
print("held", flush=True)
signal.pause())";
    WalledRig rig;
    std::vector<std::unique_ptr<Process>> holders;
    while (holders.size() < 5) {
        holders.push_back(rig.spawn({"python3", "-c", hold_connections, rig.socket()}));
        wait_for("its connections", [&] { return !holders.back()->out().empty(); });
    }
    EXPECT_FALSE(admits_a_client(rig));
    EXPECT_TRUE(rig.comes_to_log("there may be at most 256 clients"));
    rig.animate();

    holders.pop_back();
    EXPECT_TRUE(eventually([&] { return admits_a_client(rig); }));
    EXPECT_TRUE(rig.is_unharmed());
}

TEST(Connections, ALowLimitOnDescriptorsIsLiftedForScrimButNotForItsPrograms) {
    std::optional<DescriptorLimit> low(std::in_place, 100);
    WalledRig rig(R"(
        [[autostart]]
        command = ["sh", "-c", "ulimit -Sn >\"$HOME/limit\""])");
    low.reset();
    EXPECT_TRUE(eventually([&] { return rig.read("limit") == "100\n"; }));

    // The compositor holds two descriptors for each.
    std::list<Client> clients;
    while (clients.size() < 60) {
        clients.emplace_back(rig.socket()).roundtrip();
    }
    EXPECT_TRUE(rig.is_unharmed());
}

} // namespace
} // namespace scrim::test
