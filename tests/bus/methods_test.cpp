#include "tests/bus/rig.hpp"

#include <fcntl.h>

#include <cmath>
#include <csignal>

namespace scrim::test {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;

constexpr const char* window_path = "/org/scrim/Compositor1/window/1";
constexpr const char* window_interface = "org.scrim.Compositor1.Window";

auto refused_as(const std::string& kind, const std::string& text) {
    return AllOf(StartsWith("org.scrim.Compositor1.Error." + kind + ": "), HasSubstr(text));
}

class Methods : public OnTheBus {
protected:
    template <typename... Value>
    std::string refusal_of_option(const char* name, const char* type, Value... value) const {
        return caller.refusal(caller.method("SetEffect", "sssa{sv}", "app:a", "content", "sepia()",
                                            1, name, type, value...));
    }

    Descriptor screenshot() const {
        const Message reply = caller.call(caller.method("Screenshot", "sa{sv}", "", 0));
        int file = -1;
        checked(sd_bus_message_read(reply.get(), "h", &file), "read");
        return opened(fcntl(file, F_DUPFD_CLOEXEC, 3));
    }

    Caller caller{address()};
};

TEST_F(Methods, TheFourPublicMethodsReachTheCompositorAsCalled) {
    EXPECT_EQ(call({"SetEffect",   "sssa{sv}", "output:*", "content", "blur(4px)", "3",
                    "duration-ms", "u",        "200",      "easing",  "s",         "linear",
                    "regions",     "a(iiii)",  "2",        "-1",      "2",         "3",
                    "4",           "5",        "6",        "7",       "8"}),
              "u 2\n");
    EXPECT_EQ(call({"GetEffect", "ss", "window:1", "content"}), "s \"blur(4px)\"\n");
    EXPECT_EQ(call({"ClearEffect", "ssa{sv}", "app:a", "", "0"}), "");
    EXPECT_EQ(call({"ConfigureWindow", "sa{sv}a{sv}", "app:a", "4", "x", "i", "-5", "opacity", "d",
                    "0.5", "visible", "b", "false", "output", "s", "DP-1", "0"}),
              "u 2\n");
    EXPECT_THAT(recorder.applied(),
                ElementsAre("set output:* content [blur(4px)] 200ms linear -1,2,3,4 5,6,7,8",
                            "clear app:a [] 0ms ease",
                            "window app:a 0ms ease opacity=double:0.5 output=text:DP-1 "
                            "visible=bool:false x=int:-5"));
}

TEST_F(Methods, AnyNumberTypeWillDoForANumber) {
    for (const char* type : {"y", "n", "q", "i", "u", "x", "t", "d"}) {
        call({"SetEffect", "sssa{sv}", "app:a", "content", "none", "2", "duration-ms", type, "200",
              "regions", std::string("a(") + type + "iuq)", "1", "1", "2", "3", "4"});
    }
    call({"SetEffect", "sssa{sv}", "app:a", "content", "none", "2", "duration-ms", "v", "i", "200",
          "regions", "aax", "1", "4", "1", "2", "3", "4"});
    EXPECT_EQ(recorder.applied(), Lines(9, "set app:a content [none] 200ms ease 1,2,3,4"));
}

TEST_F(Methods, AWrongOptionIsNamedAndChangesNothing) {
    const auto invalid = [](const char* text) { return refused_as("InvalidArgument", text); };
    EXPECT_THAT(refusal_of_option("duration_ms", "u", 1), invalid("did you mean \"duration-ms\"?"));
    EXPECT_THAT(refusal_of_option("xyzzy", "u", 1), invalid("easing, regions, hold"));
    EXPECT_THAT(refusal_of_option("duration-ms", "i", -1), invalid("\"duration-ms\" must be"));
    EXPECT_THAT(refusal_of_option("duration-ms", "t", UINT64_MAX), invalid("must be"));
    EXPECT_THAT(refusal_of_option("duration-ms", "d", std::nan("")), invalid("must be"));
    EXPECT_THAT(refusal_of_option("duration-ms", "s", "200"), invalid("must be"));
    EXPECT_THAT(refusal_of_option("easing", "u", 1), invalid("\"easing\" must be text"));
    EXPECT_THAT(refusal_of_option("hold", "h", 0), invalid("\"hold\" must be a boolean"));
    EXPECT_THAT(refusal_of_option("regions", "(iiii)", 1, 2, 3, 4), invalid("a(iiii)"));
    EXPECT_THAT(refusal_of_option("regions", "a(iii)", 1, 1, 2, 3), invalid("a(iiii)"));
    EXPECT_THAT(refusal_of_option("regions", "a(iiiu)", 1, 1, 2, 3, UINT32_MAX),
                invalid("a(iiii)"));
    EXPECT_THAT(
        caller.refusal(caller.method("ClearEffect", "ssa{sv}", "app:a", "", 1, "hold", "b", 1)),
        invalid("unknown option \"hold\""));
    EXPECT_THAT(caller.refusal(
                    caller.method("ConfigureWindow", "sa{sv}a{sv}", "app:a", 1, "x", "ai", 0, 0)),
                invalid("\"x\" must be a boolean, a number or text"));
    EXPECT_THAT(recorder.applied(), IsEmpty());
}

TEST_F(Methods, EveryKindOfErrorHasItsNameAndValidText) {
    const auto refusal = [&](const std::string& target) {
        return caller.refusal(caller.method("GetEffect", "ss", target.c_str(), "content"));
    };
    int kind = 0;
    for (const char* name :
         {"InvalidChain", "InvalidTarget", "InvalidSlot", "InvalidArgument", "InvalidConfiguration",
          "InvalidFile", "NotFound", "LimitExceeded", "Denied", "Failed"}) {
        EXPECT_THAT(refusal("fail:" + std::to_string(kind++)), refused_as(name, "no \uFFFD"));
    }
    EXPECT_THAT(refusal("fail:std"), refused_as("Failed", "out of luck"));
    EXPECT_THAT(refusal("fail:int"), refused_as("Failed", "unknown"));
}

TEST_F(Methods, ABatchIsOneCallOnTheCompositor) {
    EXPECT_EQ(call({"ApplyBatch",
                    "a(sv)",
                    "3",
                    "SetEffect",
                    "(sssa{sv})",
                    "app:a",
                    "content",
                    "sepia()",
                    "0",
                    "ClearEffect",
                    "(ssa{sv})",
                    "app:b",
                    "backdrop",
                    "1",
                    "duration-ms",
                    "u",
                    "50",
                    "ConfigureWindow",
                    "(sa{sv}a{sv})",
                    "app:c",
                    "1",
                    "z",
                    "i",
                    "3",
                    "0"}),
              "au 3 2 3 4\n");
    EXPECT_THAT(recorder.applied(),
                ElementsAre("set app:a content [sepia()] 0ms ease | clear app:b [backdrop] 50ms "
                            "ease | window app:c 0ms ease z=int:3"));
}

TEST_F(Methods, ABatchWithOneWrongCallDoesNothingAndSaysWhich) {
    const auto after_a_good_call = [&](const char* method) {
        return caller.refusal(caller.method("ApplyBatch", "a(sv)", 2, "ClearEffect", "(ssa{sv})",
                                            "app:a", "", 0, method, "(ss)", "app:a", ""));
    };
    EXPECT_THAT(after_a_good_call("SetEfect"),
                refused_as("InvalidArgument",
                           "call 2: unknown method \"SetEfect\"; did you mean \"SetEffect\"?"));
    EXPECT_THAT(after_a_good_call("ClearEffect"),
                refused_as("InvalidArgument", "call 2: ClearEffect takes (ssa{sv}), not (ss)"));
    EXPECT_THAT(recorder.applied(), IsEmpty());
}

TEST_F(Methods, OversizedCallsAreRefusedWithTheLimit) {
    const auto batch_of = [&](int calls) {
        const Message batch = caller.empty_call(service, root, "ApplyBatch");
        sd_bus_message_open_container(batch.get(), 'a', "(sv)");
        for (int i = 0; i < calls; ++i) {
            sd_bus_message_append(batch.get(), "(sv)", "ClearEffect", "(ssa{sv})", "app:a", "", 0);
        }
        sd_bus_message_close_container(batch.get());
        return caller.refusal(batch);
    };
    EXPECT_EQ(batch_of(256), "");
    EXPECT_THAT(batch_of(257), refused_as("LimitExceeded", "256 calls"));
    EXPECT_THAT(batch_of(20000), refused_as("LimitExceeded", "32768 values"));
    EXPECT_THAT(caller.refusal(caller.method("Explain", "s", std::string(2 << 20, 'x').c_str())),
                refused_as("LimitExceeded", "1048576 bytes"));
}

TEST_F(Methods, WindowsAndOutputsAreManagedObjectsWithEveryKeyAsAProperty) {
    const std::string objects =
        busctl({"call", service, root, "org.freedesktop.DBus.ObjectManager", "GetManagedObjects"});
    EXPECT_THAT(objects, StartsWith("a{oa{sa{sv}}} 2 "));
    EXPECT_THAT(objects, HasSubstr("\"/org/scrim/Compositor1/output/HDMI_2dA_2d1\""));
    EXPECT_THAT(objects, HasSubstr(std::string("\"") + window_path + "\""));
    for (const char* property : {"Id\" t 1",
                                 "AppId\" s \"media\"",
                                 "Title\" s \"Radio\"",
                                 "Pid\" i 4321",
                                 "User\" u 1000",
                                 "Output\" s \"HDMI-A-1\"",
                                 "X\" i 10",
                                 "Y\" i -20",
                                 "Width\" i 300",
                                 "Height\" i 200",
                                 "Z\" i 5",
                                 "Opacity\" d 0.5",
                                 "CornerRadius\" d 24",
                                 "Depth\" d 0.25",
                                 "Visible\" b true",
                                 "Locked\" b true",
                                 "Focus\" b true",
                                 "Protected\" b false",
                                 "Backdrop\" s \"blur(16px)\"",
                                 "Surround\" s \"none\"",
                                 "Name\" s \"HDMI-A-1\"",
                                 "Enabled\" b true",
                                 "Scale\" d 1.5",
                                 "Mode\" s \"1920x720@60\"",
                                 "Transform\" s \"normal\"",
                                 "Background\" s \"#000000\""}) {
        EXPECT_THAT(objects, HasSubstr(std::string("\"") + property));
    }
}

TEST_F(Methods, APropertyReadRightBehindAChangeSeesIt) {
    for (int i = 0; i < 50; ++i) {
        const std::string chain = "blur(" + std::to_string(i) + ")";
        caller.send(
            caller.method("SetEffect", "sssa{sv}", "window:1", "content", chain.c_str(), 0));
        const Message get =
            caller.empty_call("org.freedesktop.DBus.Properties", window_path, "Get");
        sd_bus_message_append(get.get(), "ss", window_interface, "Content");
        const Message reply = caller.call(get);
        const char* content = nullptr;
        ASSERT_GT(sd_bus_message_read(reply.get(), "v", "s", &content), 0);
        ASSERT_EQ(content, chain);
    }
}

TEST_F(Methods, AFloodIsTakenInSlicesThatCompareTheStateOnceEach) {
    constexpr int calls = 2000;
    const Recorder::Counts before = recorder.happen();
    recorder.process().signal(SIGSTOP); // So that they are all waiting at once.
    for (int i = 0; i < calls; ++i) {
        const Message clear = caller.method("ClearEffect", "ssa{sv}", "app:a", "", 0);
        sd_bus_message_set_expect_reply(clear.get(), 0); // The daemon allows few replies pending.
        caller.send(clear);
        if (i % 500 == 0) {
            caller.send(caller.empty_call("org.freedesktop.DBus.Peer", root, "Ping"));
        }
    }
    recorder.process().signal(SIGCONT);
    caller.call(caller.method("Explain", "s", ""));
    const Recorder::Counts after = recorder.happen();
    EXPECT_EQ(recorder.applied().size(), calls);
    EXPECT_GE(after.dispatches - before.dispatches, calls / 64);
    EXPECT_LE(after.comparisons - before.comparisons, after.dispatches - before.dispatches);
}

TEST_F(Methods, ChangesAreSignalledWithOnlyWhatChanged) {
    const auto watcher = monitor();
    const auto expect = [&](const std::string& event, const std::string& line) {
        recorder.happen(event);
        wait_for_output(*watcher, "\n" + line);
    };
    expect("add 7", "added window:7 app-id=\"media\" backdrop=\"blur(16px)\"");
    expect("title News", "changed window:1 title=\"News\"\n");
    recorder.happen("title News");
    expect("scale 2", "changed output:HDMI-A-1 scale=2.0\n");
    expect("remove 7", "removed window:7\n");
    expect("quality 2", "quality-changed output:HDMI-A-1 level=2\n");
    expect("reloaded a.toml:1:2: \xff", "reloaded error=\"a.toml:1:2: \uFFFD\"\n");
    ctl({"set", "window:1", "content", "sepia()", "--duration", "20ms"});
    wait_for_output(*watcher, "\nchanged window:1 content=\"sepia()\"\n"
                              "transition-ended window:1 what=\"content\"\n");
    EXPECT_EQ(lines_of(watcher->out()).size(), 9);
}

TEST_F(Methods, TextThatTheBusCannotCarryIsReplaced) {
    const auto watcher = monitor();
    // A stray byte, a surrogate and a noncharacter.
    recorder.happen("title a\xff b\xed\xa0\x80 c\xef\xbf\xbe d");
    wait_for_output(*watcher, "title=\"a\uFFFD b\uFFFD");
    EXPECT_THAT(busctl({"get-property", service, window_path, window_interface, "Title"}),
                StartsWith(R"(s "a\357\277\275 b)"));
    EXPECT_THAT(ctl({"windows"}), HasSubstr("a\uFFFD b"));
    EXPECT_THAT(ctl({"explain"}), HasSubstr("\uFFFD d"));
    EXPECT_THAT(recorder.said("log "), IsEmpty());
}

TEST_F(Methods, AScreenshotCannotBeWrittenTo) {
    const Descriptor file = screenshot();
    EXPECT_EQ(contents_of(file).size(), 256 * 200 * 4);
    EXPECT_EQ(write(file.get(), "x", 1), -1);
    EXPECT_EQ(ftruncate(file.get(), 1 << 30), -1);
    EXPECT_EQ(fcntl(file.get(), F_ADD_SEALS, F_SEAL_SHRINK), -1);
}

TEST_F(Methods, ScreenshotsThatNobodyReadsStallNothingAndPinSixteenFilesAtMost) {
    const auto descriptors = [&](bool of_screenshots) {
        const std::filesystem::directory_iterator all(
            "/proc/" + std::to_string(recorder.process().pid()) + "/fd");
        return std::count_if(begin(all), end(all), [&](const auto& entry) {
            std::error_code closed;
            const std::string file = std::filesystem::read_symlink(entry.path(), closed);
            return !closed && file.starts_with("/memfd:scrim-screenshot") == of_screenshots;
        });
    };
    const Caller deaf(address());
    for (int i = 0; i < 50; ++i) {
        deaf.send(deaf.method("Screenshot", "sa{sv}", "", 0));
    }
    wait_for("the screenshots", [&] { return recorder.said("screenshot").size() == 50; });
    // Only by now has the service surely finished starting.
    const auto others = descriptors(false);

    std::vector<Descriptor> kept;
    kept.reserve(40);
    for (int i = 0; i < 40; ++i) {
        kept.push_back(screenshot());
    }
    for (std::size_t i = 0; i < kept.size(); ++i) {
        EXPECT_EQ(contents_of(kept[i]).size(), i < 24 ? 0 : 256 * 200 * 4) << i;
    }
    EXPECT_TRUE(eventually([&] { return descriptors(true) == 16; }));
    EXPECT_LE(descriptors(false), others);
}

} // namespace
} // namespace scrim::test
