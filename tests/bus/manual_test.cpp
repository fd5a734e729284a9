#include "filters/base/text.hpp"
#include "tests/bus/rig.hpp"

#include <sstream>

namespace scrim::test {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::SizeIs;

std::filesystem::path source(const std::string& name) {
    return std::filesystem::path(SCRIM_SOURCE_FOLDER) / name;
}

std::string text_of(const std::string& name) {
    return read_text_file(source(name), 1U << 20U);
}

class Manual : public OnTheBus {
protected:
    /// What bash offers for the last of `words`.
    Lines completions(const Command& words) const {
        const char* script = R"(source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
            _scrimctl; for word in "${COMPREPLY[@]}"; do echo "$word"; done)";
        return lines_of(sandbox.output_of(joined(
            {"bash", "-c", script, source("dbus/scrimctl/scrimctl.bash"), "scrimctl"}, words)));
    }

    Lines verbs() const {
        const std::string help = ctl({"--help"});
        Lines found;
        for (const std::string& line : lines_of(help.substr(help.find("Verbs:\n") + 7))) {
            if (line.empty()) {
                break;
            }
            std::istringstream(line) >> found.emplace_back();
        }
        return found;
    }
};

TEST_F(Manual, TheBusctlExampleRuns) {
    EXPECT_THAT(sandbox.output_of({"sh", source("docs/examples/effects.sh")}),
                HasSubstr("s \"sepia(0.6)\""));
    EXPECT_THAT(recorder.applied(),
                ElementsAre("set output:* content [sepia(0.6)] 300ms ease",
                            "clear output:* [] 0ms ease | window app:media 0ms ease x=int:-40"));
}

TEST_F(Manual, ThePythonExampleRuns) {
    EXPECT_EQ(sandbox.output_of({"/usr/bin/python3", source("docs/examples/windows.py")}),
              "1 media\n256x200, top left #000000\n");
    EXPECT_THAT(recorder.applied(), ElementsAre("set window:1 backdrop [blur(16px)] 200ms ease"));
}

TEST_F(Manual, TheCppExampleRuns) {
    EXPECT_THAT(sandbox.output_of({"bus-example"}), HasSubstr("2 windows"));
    EXPECT_THAT(recorder.applied(),
                ElementsAre("set app:dialog surround [blur(12px) dim(0.4)] 200ms ease hold"));
    wait_for_output(recorder.process(), "release :");
}

TEST(ManualPages, TheDBusPageShowsTheExamplesAsTheyAre) {
    for (const char* name : {"effects.sh", "windows.py", "hold.cpp"}) {
        EXPECT_THAT(text_of("docs/dbus.md"),
                    HasSubstr("\n" + text_of(std::string("docs/examples/") + name) + "```\n"));
    }
}

TEST_F(Manual, TheDBusPageNamesEveryMember) {
    const std::string page = text_of("docs/dbus.md");
    int members = 0;
    for (const auto& [path, interface] :
         {std::pair{"", ""}, {"/window/1", ".Window"}, {"/output/HDMI_2dA_2d1", ".Output"}}) {
        for (const std::string& line :
             lines_of(busctl({"introspect", service, std::string(root) + path,
                              std::string(service) + interface}))) {
            if (line.starts_with('.')) {
                EXPECT_THAT(page, HasSubstr("`" + line.substr(1, line.find(' ') - 1)));
                ++members;
            }
        }
    }
    EXPECT_GT(members, 40);
}

TEST_F(Manual, EveryVerbAndOptionHasAnExampleAPageAndCompletion) {
    const std::string page = text_of("docs/scrimctl.md");
    const std::string man =
        sandbox.output_of({"groff", "-man", "-Tascii", "-P-cbou", "-rHY=0", "-rLL=2000n", "-rBP=7n",
                           source("dbus/scrimctl/scrimctl.1")});
    EXPECT_THAT(completions({""}), testing::UnorderedElementsAreArray(verbs()));
    EXPECT_THAT(verbs(), SizeIs(testing::Ge(14)));
    int options = 0;
    for (const std::string& verb : verbs()) {
        const std::string help = ctl({verb, "--help"});
        EXPECT_THAT(help, HasSubstr("Example:\n  scrimctl " + verb));
        EXPECT_THAT(page, HasSubstr("`" + verb));
        EXPECT_THAT(man, HasSubstr("\n       " + verb));
        for (const std::string& line : lines_of(help)) {
            std::string option;
            std::istringstream(line) >> option;
            if (option.starts_with("--")) {
                ++options;
                EXPECT_THAT(page, HasSubstr(option));
                EXPECT_THAT(man, HasSubstr(option));
                EXPECT_THAT(completions({verb, "--"}), Contains(option));
            }
        }
    }
    EXPECT_GE(options, 20);
}

TEST_F(Manual, CompletionKnowsLiveTargetsSlotsKeysAndFilters) {
    // Bash breaks words at colons and equals signs.
    EXPECT_THAT(completions({"set", "ap"}), ElementsAre("app:media"));
    EXPECT_THAT(completions({"--bus", "session", "get", "window", ":"}), ElementsAre("1"));
    EXPECT_THAT(completions({"clear", "output", ":", "HD"}), ElementsAre("HDMI-A-1"));
    EXPECT_THAT(completions({"set", "--duration", "1s", "app", ":", "media", "ba"}),
                ElementsAre("backdrop"));
    EXPECT_THAT(completions({"set", "app", ":", "media", "content", "recor"}),
                ElementsAre("recorded"));
    EXPECT_THAT(completions({"window", "window", ":", "1", "x", "=", "3", "op"}),
                ElementsAre("opacity="));
    EXPECT_THAT(completions({"screenshot", "--output", ""}), ElementsAre("HDMI-A-1"));
    bus.reset();
    EXPECT_THAT(completions({"explain", ""}), IsEmpty());
}

} // namespace
} // namespace scrim::test
