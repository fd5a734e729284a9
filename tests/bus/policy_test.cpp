#include "filters/base/text.hpp"
#include "tests/bus/rig.hpp"

#include <sys/stat.h>

namespace scrim::test {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::SizeIs;

/// Accounts of every Debian stand in for scrim, a member of scrim-control, and anybody else.
struct Account {
    const char* user;
    const char* group;
};
constexpr Account compositor{"daemon", "daemon"};
constexpr Account controller{"games", "games"};
constexpr Account stranger{"nobody", "nogroup"};
constexpr Account superuser{"root", "root"};

/// Only root can be several users. Anyone else runs the same test again through sudo.
bool ran_through_sudo() {
    if (geteuid() == 0) {
        return false;
    }
    const auto* test = ::testing::UnitTest::GetInstance()->current_test_info();
    const Sandbox sandbox;
    const Ended ended = sandbox.run(
        {"sudo", "-n", "env", "PATH=" + sandbox.environment.at("PATH"),
         std::filesystem::read_symlink("/proc/self/exe"),
         std::string("--gtest_filter=") + test->test_suite_name() + "." + test->name()});
    EXPECT_EQ(ended.status, 0) << "This test needs root, or sudo without a password.\n"
                               << ended.out << ended.err;
    return true;
}

/// A system bus with the defaults of dbus-daemon's system.conf, and the shipped policy.
class SystemBus : public Sandbox {
public:
    SystemBus() {
        std::string policy =
            read_text_file(SCRIM_SOURCE_FOLDER "/dbus/org.scrim.Compositor1.conf", 65536);
        replace(policy, "user=\"scrim\"", std::string("user=\"") + compositor.user + '"');
        replace(policy, "group=\"scrim-control\"",
                std::string("group=\"") + controller.group + '"');
        write("scrim.conf", policy);
        const auto file =
            write("system.conf", R"(<busconfig><type>system</type><auth>EXTERNAL</auth>
            <listen>)" + environment.at("DBUS_SYSTEM_BUS_ADDRESS") +
                                     R"(</listen>
            <policy context="default">
              <allow user="*"/><deny own="*"/><deny send_type="method_call"/>
              <allow send_type="signal"/><allow receive_sender="*"/>
              <allow send_requested_reply="true" send_type="method_return"/>
              <allow send_requested_reply="true" send_type="error"/>
              <allow send_destination="org.freedesktop.DBus"/>
            </policy><include>scrim.conf</include></busconfig>)");
        daemon_ = spawn({"dbus-daemon", "--nofork", "--print-address", "--config-file", file});
        wait_for_output(*daemon_, "unix:");

        // The build folder may be closed to other users.
        checked(chmod(folder().c_str(), 0755), "chmod");
        const std::filesystem::path built = SCRIM_BUILD_FOLDER;
        output_of({"install", "-m", "755", built / "dbus/scrimctl",
                   built / "tests/bus/bus-recorder", folder()});
        output_of({"install", "-d", "-m", "777", path("open")});
    }

    static Command as(const Account& account, const Command& command) {
        return joined({"setpriv", "--reuid", account.user, "--regid", account.group,
                       "--init-groups", "--pdeathsig", "keep"},
                      command);
    }
    Ended ctl(const Account& account, const Command& arguments) const {
        return run(as(account, joined({path("scrimctl")}, arguments)));
    }
    std::unique_ptr<Recorder> serve_as(const Account& account) const {
        return std::make_unique<Recorder>(*this, "system", as(account, {path("bus-recorder")}));
    }
    std::unique_ptr<Recorder> serve_and_wait(const Account& account) const {
        auto recorder = serve_as(account);
        wait_for("the service", [&] { return ctl(superuser, {"stats"}).status == 0; });
        return recorder;
    }
    std::vector<Command> changes(const Account& account) const {
        return {{"set", "app:a", "content", "sepia()"},
                {"clear", "app:a"},
                {"window", "app:a", "x=1"},
                {"batch", write("batch", "clear app:a\n")},
                {"reload"},
                {"screenshot", path("open") / (std::string(account.user) + ".png")}};
    }

private:
    static void replace(std::string& text, const std::string& from, const std::string& to) {
        text.replace(text.find(from), from.size(), to);
    }

    std::unique_ptr<Process> daemon_;
};

TEST(BusPolicy, OnlyScrimsUserAndRootOwnTheName) {
    if (ran_through_sudo()) {
        return;
    }
    const SystemBus bus;
    for (const Account& account : {stranger, controller}) {
        const auto pretender = bus.serve_as(account);
        wait_for_output(pretender->process(), "log was refused the name");
        EXPECT_THAT(bus.ctl(superuser, {"stats"}).err, HasSubstr("the system bus has no"));
    }
    for (const Account& account : {compositor, superuser}) {
        EXPECT_THAT(bus.serve_and_wait(account)->said("log was refused"), IsEmpty());
    }
}

TEST(BusPolicy, RootTheGroupAndScrimsOwnProgramsMayDoEverything) {
    if (ran_through_sudo()) {
        return;
    }
    const SystemBus bus;
    const auto recorder = bus.serve_and_wait(compositor);
    for (const Account& account : {controller, superuser, compositor}) {
        for (const Command& change : bus.changes(account)) {
            const Ended ended = bus.ctl(account, change);
            EXPECT_EQ(ended.status, 0) << account.user << ' ' << change[0] << ": " << ended.err;
        }
    }
    EXPECT_THAT(recorder->applied(), SizeIs(12));
}

TEST(BusPolicy, AnyoneElseMayOnlyRead) {
    if (ran_through_sudo()) {
        return;
    }
    const SystemBus bus;
    const auto recorder = bus.serve_and_wait(compositor);
    for (const Command& read : std::vector<Command>{{"windows"},
                                                    {"outputs"},
                                                    {"filters"},
                                                    {"stats"},
                                                    {"explain"},
                                                    {"get", "window:1", "content"}}) {
        const Ended ended = bus.ctl(stranger, joined({"--bus", "system"}, read));
        EXPECT_EQ(ended.status, 0) << read[0] << ": " << ended.err;
    }
    EXPECT_THAT(bus.output_of(SystemBus::as(stranger, {"busctl", "introspect", service,
                                                       "/org/scrim/Compositor1/window/1"})),
                HasSubstr("\"Radio\""));
    const auto watcher = bus.spawn(SystemBus::as(stranger, {bus.path("scrimctl"), "monitor"}));
    wait_for_output(*watcher, "listening");
    recorder->happen("add 2");
    wait_for_output(*watcher, "added window:2");

    for (const Command& change : bus.changes(stranger)) {
        EXPECT_THAT(bus.ctl(stranger, change).err, HasSubstr("the group scrim-control"))
            << change[0];
    }
    EXPECT_THAT(recorder->process().out(), Not(testing::ContainsRegex("apply|reload|screenshot")));
}

TEST(BusPolicy, OnlyThoseWhoMayControlScrimMayGrabKeys) {
    if (ran_through_sudo()) {
        return;
    }
    const SystemBus bus;
    const auto recorder = bus.serve_and_wait(compositor);
    EXPECT_THAT(bus.ctl(stranger, {"keys", "F1"}).err, HasSubstr("access denied"));
    wait_for_output(*bus.spawn(SystemBus::as(controller, {bus.path("scrimctl"), "keys", "F1"})),
                    "F1 pressed\n");
}

TEST(BusPolicy, LeavingOutTheInterfaceOrUsingTheUniqueNameGetsNobodyIn) {
    if (ran_through_sudo()) {
        return;
    }
    const SystemBus bus;
    const auto recorder = bus.serve_and_wait(compositor);
    const std::string answers = bus.output_of(SystemBus::as(stranger, {"/usr/bin/python3", "-c", R"(
import dbus
bus = dbus.SystemBus()
name = "org.scrim.Compositor1"
for destination, interface in [(name, None), (bus.get_name_owner(name), None),
                               (bus.get_name_owner(name), name)]:
    try:
        bus.call_blocking(destination, "/org/scrim/Compositor1", interface, "Reload", "", ())
    except dbus.DBusException as error:
        print(error.get_dbus_name())
)"}));
    EXPECT_EQ(lines_of(answers), Lines(3, "org.freedesktop.DBus.Error.AccessDenied"));
    EXPECT_THAT(recorder->said("reload"), IsEmpty());
}

} // namespace
} // namespace scrim::test
