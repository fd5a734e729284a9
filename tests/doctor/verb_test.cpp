// scrimctl doctor as a user runs it, with no compositor and no bus, on sound and flawed drivers.

#include "doctor/gpu/checks.hpp"
#include "filters/base/text.hpp"
#include "tests/support/sandbox.hpp"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <chrono>
#include <thread>

namespace scrim::test {
namespace {

using doctor::Names;
using Json = nlohmann::json;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::IsSupersetOf;
using testing::Not;

class Doctor : public testing::Test {
protected:
    Ended run(const Environment& flaws, const Command& options) const {
        const auto doctor = sandbox.spawn(joined({"scrimctl", "doctor"}, options),
                                          preloading(SCRIM_PLAYED_DRIVER, flaws));
        const auto due = std::chrono::steady_clock::now() + time_to_compile;
        while (!doctor->status() && std::chrono::steady_clock::now() < due) {
            std::this_thread::sleep_for(std::chrono::milliseconds(50));
        }
        return doctor->wait();
    }

    std::chrono::seconds time_to_compile{}; ///< Before the usual wait for a hang begins.

    void examine(const Environment& flaws, const Command& options = {"--no-timing"}) {
        const Ended ended = run(flaws, joined({"--json"}, options));
        report = Json::parse(ended.out);
        EXPECT_EQ(ended.status, findings("failure").empty() ? 0 : 1) << ended.err;
        EXPECT_EQ(report.at("passed"), ended.status == 0);
    }

    Names findings(const std::string& severity) const {
        Names ids;
        for (const Json& finding : report.at("findings")) {
            if (finding.at("severity") == severity) {
                ids.push_back(finding.at("id"));
            }
        }
        return ids;
    }

    /// `NAME VERDICT` for each filter that is not right.
    Names exceptions() const {
        EXPECT_EQ(report.at("filters").size(), doctor::filters_to_check().size());
        Names found;
        for (const Json& filter : report.at("filters")) {
            if (const std::string verdict = filter.at("verdict"); verdict != "right") {
                found.push_back(filter.at("name").get<std::string>() + " " + verdict);
            }
        }
        return found;
    }

    const Json& filter(const std::string& name) const {
        const Json& all = report.at("filters");
        return *std::find_if(all.begin(), all.end(),
                             [&](const Json& one) { return one.at("name") == name; });
    }

    Sandbox sandbox;
    Json report;
};

void collect_keys(const Json& json, Names& keys) {
    for (const auto& [key, value] : json.items()) {
        if (json.is_object()) {
            keys.push_back(key);
        }
        if (value.is_structured() && key != "formats") {
            collect_keys(value, keys);
        }
    }
}

TEST_F(Doctor, PassesASoundDriverTimesEveryFilterAndLeavesNoFile) {
    sandbox.environment.erase("MESA_SHADER_CACHE_DIR");
    // With no cache it compiles every filter, which takes 20 s even on an idle machine.
    time_to_compile = std::chrono::seconds(120);
    examine({}, {"--size", "64x48", "--timeout", "600s"});
    EXPECT_THAT(exceptions(), IsEmpty());
    // A developer's own display may lack a seat.
    EXPECT_TRUE(report["passed"] || !report["display"].get<std::string>().empty())
        << report["findings"];
    EXPECT_TRUE(std::filesystem::is_empty(sandbox.folder()));

    for (const Json& one : report["filters"]) {
        EXPECT_TRUE(one["cost"].is_object()) << one;
    }
    EXPECT_EQ(filter("none")["cost"]["copies"], 1);
    EXPECT_EQ(filter("none")["cost"]["bytes"], 2 * 64 * 48 * 4);
    EXPECT_EQ(filter("sepia")["cost"]["passes"], 1);
    EXPECT_GT(filter("blur")["cost"]["passes"], 2);
    EXPECT_GT(filter("drop-shadow")["cost"]["passes"], 2);
    EXPECT_EQ("scrimctl " + report["scrim-version"].get<std::string>() + "\n",
              sandbox.output_of({"scrimctl", "--version"}));
    EXPECT_EQ(report["machine"]["kernel"].get<std::string>() + "\n",
              sandbox.output_of({"uname", "-r"}));

    Names keys;
    collect_keys(report, keys);
    const std::string page = read_text_file(SCRIM_SOURCE_FOLDER "/docs/doctor.md", 1U << 20U);
    for (const std::string& key : keys) {
        ASSERT_NE(page.find("`" + key + "`"), std::string::npos) << key;
    }
}

TEST_F(Doctor, PassesAGpuWithOnlyFp16) {
    examine({{"PLAY_FLAW", "fp16"}});
    EXPECT_THAT(exceptions(), IsEmpty()) << report["filters"];
    EXPECT_THAT(findings("note"), Contains("fp16"));
    EXPECT_TRUE(filter("blur")["cost"].is_null());
}

TEST_F(Doctor, NamesMissingExtensionsAndPassesWithoutThem) {
    examine({{"PLAY_FLAW", "fp16-colours"},
             {"PLAY_HIDING", "EGL_KHR_fence_sync EGL_ANDROID_native_fence_sync "
                             "GL_EXT_unpack_subimage GL_EXT_discard_framebuffer"}});
    EXPECT_THAT(exceptions(), IsEmpty());
    EXPECT_THAT(findings("note"), IsSupersetOf({"EGL_KHR_fence_sync", "GL_EXT_unpack_subimage",
                                                "GL_EXT_discard_framebuffer"}));
    EXPECT_EQ(report["gpu"]["fences"], "finish");
}

TEST_F(Doctor, FailsWithTheCauseWhereNoContextCanBeMade) {
    examine({{"PLAY_HIDING", "EGL_KHR_surfaceless_context"}});
    EXPECT_THAT(findings("failure"), Contains("no-gl"));
    EXPECT_THAT(report["gpu"]["error"], HasSubstr("lacks EGL_KHR_surfaceless_context"));
    EXPECT_THAT(report["gpu"]["egl-client-extensions"], Contains("EGL_EXT_platform_base"));

    const Ended ended = run({{"PLAY_FLAW", "no-egl"}}, {});
    EXPECT_EQ(ended.status, 1);
    EXPECT_THAT(ended.out, HasSubstr("EGL would not start"));
    EXPECT_THAT(ended.out, HasSubstr("Fix: Install Mesa"));
}

TEST_F(Doctor, BlamesABadSineOnTheFiltersThatUseOne) {
    examine({{"PLAY_FLAW", "bad-sine"}});
    EXPECT_THAT(exceptions(), IsSupersetOf({"hue-rotate wrong", "shimmer wrong", "twist wrong"}));
    EXPECT_EQ(filter("sepia")["verdict"], "right");
    EXPECT_THAT(findings("failure"), Contains("wrong-pixels"));
}

TEST_F(Doctor, FailsBrokenBlendingAndBrokenFiltering) {
    examine({{"PLAY_FLAW", "no-blending"}});
    EXPECT_THAT(exceptions(), IsSupersetOf({"opacity wrong", "drop-shadow wrong"}));
    examine({{"PLAY_FLAW", "no-filtering"}});
    EXPECT_THAT(exceptions(), IsSupersetOf({"blur wrong", "fxaa wrong", "lut wrong"}));
}

TEST_F(Doctor, FailsEveryFilterForFourBadPixels) {
    examine({{"PLAY_FLAW", "bad-tile"}});
    EXPECT_EQ(exceptions().size(), report["filters"].size());
}

TEST_F(Doctor, NamesTheFiltersInWhichTheDriverCrashesHangsOrRefusesAndGoesOn) {
    // The weights of these filters' formulas.
    examine({{"PLAY_CRASH_ON", "0.769"}, {"PLAY_HANG_ON", "0.928"}, {"PLAY_REFUSE", "2.51"}},
            {"--no-timing", "--timeout", "8s"});
    EXPECT_THAT(exceptions(), ElementsAre("hue-rotate hung", "sepia crashed", "tonemap refused"));
    EXPECT_THAT(report["deaths"],
                ElementsAre("hung (no answer in 8 s) while drawing hue-rotate(120deg)",
                            "crashed (Segmentation fault) while drawing sepia(0.8)"));
    EXPECT_THAT(findings("failure"), IsSupersetOf({"driver-died", "filter-refused"}));
}

TEST_F(Doctor, StillReportsWhenTheDriverAlwaysCrashes) {
    examine({{"PLAY_CRASH_ON", "void main"}});
    EXPECT_EQ(report["deaths"].size(), 3U);
    EXPECT_NE(report["gpu"]["renderer"], "");
    EXPECT_EQ(filter("twist")["verdict"], "not-run");

    examine({{"PLAY_FLAW", "egl-crashes"}});
    EXPECT_THAT(report["deaths"], ElementsAre(HasSubstr("while starting EGL")));
    EXPECT_NE(report["access"]["user"], "");
}

TEST_F(Doctor, KeepsADriversTextAsText) {
    const Environment flaws{{"PLAY_FLAW", "rude-text"}, {"PLAY_CRASH_ON", "void main"}};
    const std::string renderer = R"(G"P\U {}\n\x1b[31m\xc3()";
    examine(flaws);
    EXPECT_EQ(report["gpu"]["renderer"], renderer);
    EXPECT_THAT(report["driver-messages"], Contains(R"(arm_release_ver \x1b[2J\xff)"));
    const Ended ended = run(flaws, {});
    EXPECT_THAT(ended.out, HasSubstr(renderer));
    EXPECT_THAT(ended.out + ended.err, Not(HasSubstr("\x1b")));
}

TEST_F(Doctor, SaysWhyANamedNodeWasPassedOver) {
    const std::string node = sandbox.path("renderD200");
    examine({{"WLR_RENDER_DRM_DEVICE", node}, {"PLAY_CRASH_ON", "void main"}});
    EXPECT_THAT(report["gpu"]["refusals"], Contains(node + ": No such file or directory"));
}

TEST_F(Doctor, RefusesBadOptionsByName) {
    for (const char* size : {"", "64", "64x", "0x0", "-64x64", "64x64x2", "9000x64"}) {
        EXPECT_THAT(run({}, {"--size", size}).err, HasSubstr("--size")) << size;
    }
    for (const char* time : {"soon", "0"}) {
        EXPECT_THAT(run({}, {"--timeout", time}).err, HasSubstr("--timeout takes a time")) << time;
    }
}

} // namespace
} // namespace scrim::test
