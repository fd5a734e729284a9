#include "dbus/call_queue.hpp"
#include "filters/base/error.hpp"
#include "tests/bus/rig.hpp"

#include <csignal>

namespace scrim::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::SizeIs;
using ::testing::StartsWith;

class Turns : public ::testing::Test {
protected:
    /// A call that notes its name and finishes at once.
    void add(const std::string& caller, const std::string& name, bool only_reads = false,
             std::size_t bytes = 0) {
        queue.add(caller, {bytes, only_reads, [this, caller, name] {
                               served.push_back(name);
                               queue.finish(caller);
                           }});
    }
    void serve_all() {
        while (queue.can_begin()) {
            queue.begin_next();
        }
    }

    bus::CallQueue queue;
    Lines served;
};

TEST_F(Turns, GoRoundTheCallersAndKeepTheOrderOfEach) {
    for (const char* name : {"a1", "a2", "a3", "b1", "c1", "c2"}) {
        add(std::string(name, 1), name);
    }
    serve_all();
    EXPECT_THAT(served, ElementsAre("a1", "b1", "c1", "a2", "c2", "a3"));
}

TEST_F(Turns, ACallerThatLeftGetsItsChangesMadeAndItsQuestionsDropped) {
    add("a", "first");
    add("a", "question", true);
    add("a", "change");
    queue.close("a", [&] { served.emplace_back("released"); });
    serve_all();
    EXPECT_THAT(served, ElementsAre("first", "change", "released"));
}

TEST_F(Turns, FullQueuesRefuseOnlyThoseWhoHaveSomethingWaiting) {
    constexpr std::size_t most = bus::CallQueue::most_bytes_of_a_caller;
    add("a", "", true, most);
    EXPECT_THROW(add("a", "", true, 1), Error);
    for (const char* caller : {"b", "c", "d"}) {
        add(caller, "", true, most);
    }
    add("late", "admitted", false, 1);
    EXPECT_THROW(add("late", "", false, 1), Error);
    serve_all();
    EXPECT_EQ(served.back(), "admitted");
    add("a", "", true, most - 1);
    add("a", "", true, 1);
}

class Fairness : public OnTheBus {
protected:
    static Message clear(const Caller& caller, const char* target) {
        return caller.method("ClearEffect", "ssa{sv}", target, "", 0);
    }
    static void send_and_forget(const Caller& caller, const Message& message) {
        sd_bus_message_set_expect_reply(message.get(), 0);
        caller.send(message);
    }
    /// Returns once the daemon has passed on all that `caller` sent, and `to` has read it.
    static void ping(const Caller& caller, const char* to = service) {
        ASSERT_GE(sd_bus_call_method(caller.bus(), to, "/", "org.freedesktop.DBus.Peer", "Ping",
                                     nullptr, nullptr, ""),
                  0);
    }

    const Caller flooder{address()};
    const Caller other{address()};
};

TEST_F(Fairness, AQuestionThatWantsNoReplyCostsNoWork) {
    const std::size_t before = recorder.said("stats").size();
    for (int i = 0; i < 100; ++i) {
        send_and_forget(flooder, flooder.method("ListFilters", ""));
        send_and_forget(flooder, flooder.method("GetStats", ""));
        send_and_forget(flooder, flooder.method("Screenshot", "sa{sv}", "", 0));
    }
    flooder.call(flooder.method("GetStats", ""));
    EXPECT_THAT(recorder.said("stats"), SizeIs(before + 1));
    EXPECT_THAT(recorder.said("catalogue"), IsEmpty());
    EXPECT_THAT(recorder.said("screenshot"), IsEmpty());
}

TEST_F(Fairness, TheFiltersAreDescribedOnceForEachConfiguration) {
    for (const char* method : {"ListFilters", "ListFilters", "Reload", "ListFilters"}) {
        other.call(other.method(method, ""));
    }
    EXPECT_THAT(recorder.said("catalogue"), SizeIs(2));
}

TEST_F(Fairness, ASlowChangeHoldsUpItsOwnCallerAloneAndABacklogGetsOneTurnInTwo) {
    flooder.send(clear(flooder, "app:slow"));
    for (int i = 0; i < 200; ++i) {
        send_and_forget(flooder, clear(flooder, "app:flood"));
    }
    ping(flooder);
    other.call(clear(other, "app:meanwhile"));
    EXPECT_THAT(recorder.applied(), ElementsAre(HasSubstr("slow"), HasSubstr("meanwhile")));

    recorder.process().signal(SIGSTOP);
    other.send(clear(other, "app:urgent"));
    ping(other, "org.freedesktop.DBus");
    recorder.process().signal(SIGCONT);
    recorder.happen("finish");
    flooder.call(flooder.method("Explain", "s", ""));
    const Lines applied = recorder.applied();
    ASSERT_THAT(applied, SizeIs(203));
    EXPECT_THAT(applied[2] + applied[3], HasSubstr("urgent"));
}

TEST_F(Fairness, AFullQueueRefusesWithItsLimitAndAHoldEndsAfterItsCallersLastChange) {
    std::optional<Caller> holder(std::in_place, address());
    holder->send(holder->method("SetEffect", "sssa{sv}", "app:slow", "content", "sepia()", 1,
                                "hold", "b", 1));
    const std::string megabyte(1000000, 'x');
    for (int i = 0; i < 4; ++i) {
        holder->send(holder->method("Explain", "s", megabyte.c_str()));
    }
    EXPECT_THAT(holder->refusal(holder->method("Explain", "s", megabyte.c_str())),
                StartsWith("org.scrim.Compositor1.Error.LimitExceeded: a caller may have"));
    holder.reset();
    other.call(other.method("Explain", "s", ""));
    EXPECT_THAT(recorder.said("release "), IsEmpty());
    recorder.happen("finish");
    wait_for_output(recorder.process(), "release :1.");
}

TEST_F(Fairness, AChangeThatOutlastsTheBusEndsHarmlessly) {
    flooder.send(clear(flooder, "app:slow"));
    wait_for_output(recorder.process(), "app:slow");
    bus.reset();
    wait_for_output(recorder.process(), "log lost the session bus");
    recorder.happen("finish");
    EXPECT_FALSE(recorder.process().status());
}

TEST_F(Fairness, OnlyAWindowThatChangedIsReadAgain) {
    for (int id = 2; id <= 20; ++id) {
        recorder.happen("add " + std::to_string(id));
    }
    const Command list{"call", service, root, "org.freedesktop.DBus.ObjectManager",
                       "GetManagedObjects"};
    busctl(list);
    EXPECT_EQ(recorder.happen("title New").windows_read, 20);
    EXPECT_THAT(busctl(list), HasSubstr("\"New\""));
    EXPECT_EQ(recorder.happen().windows_read, 21);
}

TEST_F(Fairness, AQueuedReadOfWhatIsNotThereGetsTheStandardError) {
    const auto refusal = [&](const std::string& object, const char* property) {
        const Message get =
            other.empty_call("org.freedesktop.DBus.Properties", (root + object).c_str(), "Get");
        sd_bus_message_append(get.get(), "ss", "org.scrim.Compositor1.Window", property);
        return other.refusal(get);
    };
    EXPECT_EQ(refusal("/window/1", "Title"), "");
    EXPECT_THAT(refusal("/window/1", "Nope"), HasSubstr("DBus.Error.UnknownProperty"));
    EXPECT_THAT(refusal("/window/7", "Title"), HasSubstr("DBus.Error.UnknownObject"));
}

} // namespace
} // namespace scrim::test
