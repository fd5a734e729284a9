#include "tests/bus/rig.hpp"

#include <csignal>

namespace scrim::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::SizeIs;
using ::testing::StartsWith;

using Lifetime = OnTheBus;

Message held_effect(const Caller& caller) {
    return caller.method("SetEffect", "sssa{sv}", "app:a", "surround", "dim(0.4)", 1, "hold", "b",
                         1);
}

/// Long enough for several retries.
void let_time_pass() {
    std::this_thread::sleep_for(std::chrono::milliseconds(300));
}

TEST_F(Lifetime, AHoldEndsWhenItsCallerIsKilled) {
    const auto holder = sandbox.spawn({"scrimctl", "set", "app:a", "content", "sepia()", "--hold"});
    wait_for_output(recorder.process(), "ease hold\n");
    ctl({"set", "app:b", "content", "sepia()"}); // One who held nothing comes and goes.
    ctl({"stats"});
    EXPECT_THAT(recorder.said("release "), IsEmpty());
    EXPECT_FALSE(holder->status());
    holder->signal(SIGKILL);
    wait_for_output(recorder.process(), "release :1.");
}

TEST_F(Lifetime, AHoldEndsEvenIfItsCallerLeftBeforeTheCallWasRead) {
    recorder.process().signal(SIGSTOP);
    std::string name;
    {
        const Caller hasty(address());
        name = hasty.name();
        hasty.send(held_effect(hasty));
    }
    wait_for("the daemon to see it go", [&] {
        return busctl({"call", "org.freedesktop.DBus", "/", "org.freedesktop.DBus", "NameHasOwner",
                       "s", name}) == "b false\n";
    });
    recorder.process().signal(SIGCONT);
    wait_for_output(recorder.process(), "hold\nrelease " + name + "\n");
}

TEST_F(Lifetime, OnlyTheDaemonCanSayThatACallerLeft) {
    const Caller holder(address());
    holder.call(held_effect(holder));
    const Caller other(address());
    sd_bus_message* raw = nullptr;
    ASSERT_GE(sd_bus_message_new_signal(other.bus(), &raw, "/org/freedesktop/DBus",
                                        "org.freedesktop.DBus", "NameOwnerChanged"),
              0);
    const Message signal(raw);
    sd_bus_message_set_destination(raw, service);
    sd_bus_message_append(raw, "sss", holder.name().c_str(), holder.name().c_str(), "");
    other.send(signal);
    other.call(other.method("Explain", "s", ""));
    EXPECT_THAT(recorder.said("release "), IsEmpty());
}

TEST_F(Lifetime, AKilledDaemonEndsEveryHoldAndTheServiceReturnsWithTheNext) {
    const Caller holder(address());
    const std::string name = holder.name();
    holder.call(held_effect(holder));
    bus.reset();
    wait_for_output(recorder.process(), "release " + name + "\n");
    recorder.happen("add 9");
    let_time_pass();
    bus = sandbox.start_bus();
    wait_for_service();
    EXPECT_THAT(busctl({"tree", service}), HasSubstr("/window/9"));
    EXPECT_THAT(recorder.said("log "),
                ElementsAre(StartsWith("lost the session bus"), StartsWith("now serving")));
}

TEST_F(Lifetime, NothingWakesAnIdleService) {
    const Caller caller(address());
    caller.call(held_effect(caller));
    let_time_pass();
    const int before = recorder.happen().dispatches;
    let_time_pass();
    EXPECT_EQ(recorder.happen().dispatches, before);
}

TEST_F(Lifetime, ASecondServiceSaysOnceThatTheNameIsTakenAndThenInheritsIt) {
    const Recorder second(sandbox);
    wait_for_output(second.process(), "log another program has the name");
    let_time_pass();
    recorder.happen("quit");
    wait_for_output(second.process(), "log now serving");
    ctl({"reload"});
    EXPECT_THAT(second.said("reload"), SizeIs(1));
    EXPECT_THAT(second.said("log "), SizeIs(2));
}

TEST_F(Lifetime, AFrozenDaemonHoldsUpNothingAndGetsTheLatestStateWhenItThaws) {
    const Caller holder(address());
    holder.call(held_effect(holder));
    const Recorder::Counts before = recorder.happen();
    bus->signal(SIGSTOP);
    const Recorder::Counts after = recorder.happen("storm");
    EXPECT_LT(after.comparisons - before.comparisons, 20000) << "it went on queueing";
    recorder.happen("title Thawed");
    const int waiting = recorder.happen().dispatches;
    let_time_pass();
    EXPECT_LE(recorder.happen().dispatches, waiting + 1) << "it spins";

    bus->signal(SIGCONT);
    EXPECT_EQ(busctl({"get-property", service, "/org/scrim/Compositor1/window/1",
                      "org.scrim.Compositor1.Window", "Title"}),
              "s \"Thawed\"\n");
    EXPECT_THAT(recorder.said("release "), IsEmpty());
    EXPECT_THAT(recorder.said("log "), IsEmpty());
}

TEST_F(Lifetime, TheServiceEndsWithMessagesUnsentToAFrozenDaemon) {
    bus->signal(SIGSTOP);
    recorder.happen("storm");
    recorder.happen("quit");
    EXPECT_EQ(recorder.process().wait().status, 0);
}

TEST(LateBus, TheServiceStartsWithoutOneSaysSoOnceAndJoinsIt) {
    const Sandbox sandbox;
    Recorder recorder(sandbox);
    recorder.happen("quality 1");
    let_time_pass();
    const auto bus = sandbox.start_bus();
    wait_for_output(recorder.process(), "log now serving");
    EXPECT_THAT(sandbox.output_of({"scrimctl", "windows"}), HasSubstr("media"));
    EXPECT_THAT(recorder.said("log "),
                ElementsAre(StartsWith("cannot reach the session bus (No such file or directory)"),
                            StartsWith("now serving")));
}

TEST(LateBus, ADaemonThatAcceptsAndNeverAnswersHoldsUpNeitherTheLoopNorTheExit) {
    const Sandbox sandbox;
    const auto bus = sandbox.start_bus();
    bus->signal(SIGSTOP);
    Recorder patient(sandbox);
    {
        Recorder leaving(sandbox);
        let_time_pass();
        leaving.happen("add 2");
    }
    patient.happen("add 2");
    bus->signal(SIGCONT);
    EXPECT_TRUE(eventually([&] { return sandbox.run({"scrimctl", "windows"}).status == 0; }));
}

TEST(LateBus, ARefusedNameIsReportedOnceAndTakenWhenThePolicyAllowsIt) {
    const Sandbox sandbox;
    const auto bus = sandbox.start_bus(R"(<policy context="default"><allow send_destination="*"/>
        <allow receive_sender="*"/></policy><include ignore_missing="yes">more.conf</include>)");
    const Recorder recorder(sandbox);
    wait_for_output(recorder.process(), "log was refused the name");
    let_time_pass();
    sandbox.write("more.conf",
                  R"(<busconfig><policy context="default"><allow own="*"/></policy></busconfig>)");
    bus->signal(SIGHUP);
    wait_for_output(recorder.process(), "log now serving");
    EXPECT_THAT(recorder.said("log "), SizeIs(2));
}

} // namespace
} // namespace scrim::test
