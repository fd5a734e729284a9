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
    /// Prints the name of each signal that reaches it, but for the daemon's.
    std::unique_ptr<Process> listen_as(const Account& account) const {
        auto listener = spawn(as(account, {"/usr/bin/python3", "-u", "-c", R"(
import dbus
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib
def hear(*arguments, member, sender):
    if sender != "org.freedesktop.DBus":
        print(member)
bus = dbus.SystemBus(mainloop=DBusGMainLoop())
bus.add_signal_receiver(hear, member_keyword="member", sender_keyword="sender")
print("listening")
GLib.MainLoop().run()
)"}));
        wait_for_output(*listener, "listening");
        return listener;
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

TEST(BusPolicy, AnyoneElseMayOnlyReadOutputsFiltersAndStatistics) {
    if (ran_through_sudo()) {
        return;
    }
    const SystemBus bus;
    const auto recorder = bus.serve_and_wait(compositor);
    for (const char* read : {"outputs", "filters", "stats"}) {
        const Ended ended = bus.ctl(stranger, {"--bus", "system", read});
        EXPECT_EQ(ended.status, 0) << read << ": " << ended.err;
    }
    for (const Command& read : std::vector<Command>{
             {"get-property", service, root, service, "Version"}, {"introspect", service, root}}) {
        EXPECT_EQ(bus.run(SystemBus::as(stranger, joined({"busctl"}, read))).status, 0) << read[0];
    }
    for (const Command& change : bus.changes(stranger)) {
        EXPECT_THAT(bus.ctl(stranger, change).err, HasSubstr("the group scrim-control"))
            << change[0];
    }
    EXPECT_THAT(recorder->process().out(), Not(testing::ContainsRegex("apply|reload|screenshot")));
}

TEST(BusPolicy, OnlyTheTrustedMayAskAboutWindows) {
    if (ran_through_sudo()) {
        return;
    }
    const SystemBus bus;
    const auto recorder = bus.serve_and_wait(compositor);
    const std::string windows = std::string(root) + "/window";
    const std::string interface = std::string(service) + ".Window";
    const std::string standard = "org.freedesktop.DBus.";
    for (const Command& read :
         std::vector<Command>{{"windows"}, {"explain"}, {"get", "app:media", "content"}}) {
        EXPECT_THAT(bus.ctl(stranger, read).err, HasSubstr("the group scrim-control")) << read[0];
        for (const Account& account : {controller, superuser, compositor}) {
            EXPECT_EQ(bus.ctl(account, read).status, 0) << account.user << ' ' << read[0];
        }
    }
    for (const Command& call : std::vector<Command>{
             {root, standard + "ObjectManager", "GetManagedObjects"},
             {windows + "/1", standard + "Properties", "Get", "ss", interface, "Title"},
             {windows + "/1", standard + "Properties", "GetAll", "s", ""},
             {windows + "/1", standard + "Introspectable", "Introspect"},
             {windows, standard + "Introspectable", "Introspect"}}) {
        const Command command = joined({"busctl", "call", service}, call);
        EXPECT_THAT(bus.run(SystemBus::as(stranger, command)).err, HasSubstr("Access denied"))
            << call[0] << ' ' << call[2];
        EXPECT_EQ(bus.run(SystemBus::as(controller, command)).status, 0) << call[2];
    }
    ASSERT_FALSE(HasFailure()) << "a monitor that is let in never ends";
    EXPECT_THAT(bus.ctl(stranger, {"monitor"}).err, HasSubstr("the group scrim-control"));
}

TEST(BusPolicy, OnlyTheTrustedHearOfWindows) {
    if (ran_through_sudo()) {
        return;
    }
    const SystemBus bus;
    const auto outsider = bus.listen_as(stranger);
    const auto insider = bus.listen_as(controller);
    // The policy knows scrim only by its name, which this one is refused.
    const auto nameless = bus.serve_as(controller);
    wait_for_output(nameless->process(), "log was refused the name");
    nameless->happen("add 3");
    const auto recorder = bus.serve_and_wait(compositor);
    for (const char* event : {"add 2", "title Secret", "remove 2", "reloaded app:media"}) {
        recorder->happen(event);
        bus.output_of({"busctl", "call", service, root, "org.freedesktop.DBus.ObjectManager",
                       "GetManagedObjects"});
    }
    bus.ctl(superuser, {"window", "window:1", "x=1", "--duration", "1ms"});
    wait_for_output(*insider, "TransitionEnded");
    recorder->happen("quality 1");
    wait_for_output(*outsider, "QualityChanged");
    EXPECT_EQ(lines_of(outsider->out()), (Lines{"listening", "QualityChanged"}));
    EXPECT_THAT(lines_of(insider->out()),
                testing::IsSupersetOf(
                    {"InterfacesAdded", "PropertiesChanged", "InterfacesRemoved", "Reloaded"}));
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
