#include "tests/faults/walled_rig.hpp"

#include <fstream>

namespace scrim::test {
namespace {

namespace fs = std::filesystem;

constexpr const char* lamp_rule = "[[window]]\napp-id = 'lamp'\nlocked = true\n";

/// Starts scrim again and again, with one state folder.
class LastGood : public testing::Test, protected Sandbox {
protected:
    void TearDown() override { stop(); }

    /// With no `file`, scrim looks in its usual places.
    void boot(const std::string& file = "etc/scrim.toml", const Command& flags = {"--fallback"}) {
        stop();
        const Command command = joined(
            {"scrim", "--backend", "headless", "--size", "64x48", "--socket", socket().filename()},
            flags);
        scrim = spawn(file.empty() ? command : joined(command, {"--config", path(file)}),
                      {{"XDG_STATE_HOME", path("state")}});
        wait_for("scrim",
                 [&] { return scrim->status() || run({"scrimctl", "stats"}).status == 0; });
    }

    void stop() {
        if (scrim && !scrim->status()) {
            EXPECT_EQ(scrim->stop().status, 0) << scrim->err();
        }
    }

    bool locks_the_lamp() const {
        Client client(socket());
        const Toplevel lamp(client, {.app_id = "lamp"}, solid({8, 8}, red));
        return parse_rows(output_of({"scrimctl", "windows", "--json"})).at(0).flag("locked");
    }

    /// Each file in the state folder, and when it was written.
    std::map<fs::path, fs::file_time_type> state() const {
        std::map<fs::path, fs::file_time_type> files;
        for (const auto& entry : fs::recursive_directory_iterator(path("state"))) {
            if (entry.is_regular_file()) {
                files[entry.path()] = entry.last_write_time();
            }
        }
        return files;
    }

    std::unique_ptr<Process> bus = start_bus();
    std::unique_ptr<Process> scrim;
};

TEST_F(LastGood, ItStandsInForAFileThatIsMistypedEmptiedZeroedOrGone) {
    write("etc/scrim.toml", lamp_rule);
    boot();
    for (const std::optional<std::string>& text : std::vector<std::optional<std::string>>{
             std::string(lamp_rule) + "opactiy = 1\n", "", std::string(40, '\0'), std::nullopt}) {
        stop();
        write("etc/scrim.toml", text.value_or(""));
        if (!text) {
            fs::remove(path("etc/scrim.toml"));
        }
        boot();
        EXPECT_TRUE(mentions(scrim->err(), {"etc/scrim.toml:", "the last good configuration"}));
        EXPECT_NE(run({"scrimctl", "reload"}).status, 0);
        EXPECT_TRUE(locks_the_lamp());
    }
    write("etc/scrim.toml",
          "[[window]]\napp-id = 'lamp'\nlocked = false # The real file counts.\n");
    EXPECT_TRUE(eventually([&] { return !locks_the_lamp(); }));
}

TEST_F(LastGood, ItHasItsFiltersAndTablesAndFollowsReloads) {
    write("etc/scrim.toml", "version = 1\n");
    boot("etc/scrim.toml", {});
    write("etc/filters/flat.glsl",
          "// @kind pixel\nvec4 apply(vec4 colour) { return vec4(1.0, 0.0, 0.0, 1.0); }\n");
    write("etc/tables/negative.cube", "LUT_1D_SIZE 2\n1 1 1\n0 0 0\n");
    write("etc/scrim.toml", "[[output]]\ncontent = 'flat() lut(\"./tables/negative.cube\")'\n");
    output_of({"scrimctl", "reload"});
    stop();

    fs::remove_all(path("etc/tables"));
    write("etc/filters/flat.glsl", "");
    boot();
    output_of({"scrimctl", "screenshot", path("shot.png")});
    EXPECT_TRUE(within_levels(read_png(path("shot.png")), solid({64, 48}, {0, 1, 1}), 1));
}

TEST_F(LastGood, ItIsWrittenOnlyWhenItDiffersAndLeavesNothingOldBehind) {
    write("etc/scrim.toml", lamp_rule);
    boot();
    stop();
    const auto first = state();
    ASSERT_EQ(first.size(), 1U);
    boot();
    write("etc/scrim.toml", lamp_rule);
    output_of({"scrimctl", "reload"});
    write("etc/scrim.toml", "[[window");
    EXPECT_NE(run({"scrimctl", "reload"}).status, 0);
    stop();
    EXPECT_EQ(state(), first);

    write("etc/scrim.toml", "version = 1\n");
    boot();
    stop();
    EXPECT_NE(state(), first);
    EXPECT_EQ(state().size(), 1U);
}

TEST_F(LastGood, EachPathHasItsOwnAndTheDefaultsComeLast) {
    write("etc/scrim.toml", lamp_rule);
    boot();
    write("other/scrim.toml", "[[window");
    boot("other/scrim.toml");
    EXPECT_FALSE(locks_the_lamp());
    EXPECT_TRUE(mentions(scrim->err(), {"starting with the defaults"}));

    write("etc/scrim.toml", "[[window");
    boot("etc/scrim.toml", {});
    EXPECT_EQ(scrim->wait().status, 1) << "without --fallback";

    std::ofstream(state().begin()->first) << "[[spoilt";
    boot();
    EXPECT_FALSE(locks_the_lamp());
    EXPECT_TRUE(mentions(scrim->err(), {"broken too", "starting with the defaults"}));
}

TEST_F(LastGood, AFileThatIsGoneFromItsUsualPlaceIsMissedToo) {
    write(".config/scrim/scrim.toml", lamp_rule);
    boot("");
    stop();
    fs::remove(path(".config/scrim/scrim.toml"));
    boot("");
    EXPECT_TRUE(locks_the_lamp());
    write(".config/scrim/scrim.toml", "version = 1\n");
    EXPECT_TRUE(eventually([&] { return !locks_the_lamp(); }));
}

TEST_F(LastGood, AStateFolderThatCannotBeMadeIsLoggedOnceAndHarmsNothing) {
    write("state", "");
    write("etc/scrim.toml", lamp_rule);
    boot();
    output_of({"scrimctl", "reload"});
    EXPECT_TRUE(locks_the_lamp());
    stop();
    const std::string log = scrim->err();
    EXPECT_TRUE(mentions(log, {"cannot keep a copy", "XDG_STATE_HOME"}));
    EXPECT_EQ(log.find("cannot keep a copy"), log.rfind("cannot keep a copy"));
}

} // namespace
} // namespace scrim::test
