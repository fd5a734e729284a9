#include "filters/chain/transition.hpp"
#include "filters/warm_up.hpp"
#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/scratch.hpp"

#include <sys/stat.h>

#include <fstream>

namespace scrim::test {
namespace {

namespace fs = std::filesystem;

TEST(EmptyScreen, NeedsNoProgramAndHasTheColourThatOneWouldDraw) {
    Screen screen({64, 48});
    screen.scene.background = {0.5F, 0.1F, 0.9F};
    const Picture empty = screen.frame();
    EXPECT_EQ(screen.device().programs_compiled(), 0U);
    EXPECT_EQ(screen.renderer().late_compiles(), 0);
    EXPECT_TRUE(within_levels(empty, solid({64, 48}, screen.scene.background), 0));

    screen.add(noise({20, 20}, 1), 10, 10);
    screen.frame();
    screen.scene.windows.clear();
    EXPECT_EQ(screen.frame(), empty);
    EXPECT_EQ(screen.cost().pixels_shaded, 20 * 20);
}

class WarmUp : public testing::Test {
protected:
    WarmUp() {
        screen.add(test_card({640, 400}));
        screen.add(solid({200, 150}, {1, 1, 1, 0.25F}), 200, 100).corner_radius = 12;
    }

    void warm_up(const SceneChange& change) {
        gl::Device& device = screen.device();
        for (const gl::DrawState& state : rehearse({change}, device.plan_options(), true).states) {
            const std::size_t before = device.programs_compiled();
            gl::warm_up(device, state);
            ASSERT_LE(device.programs_compiled(), before + 1);
        }
    }

    Screen screen{{640, 400}};
};

TEST_F(WarmUp, OnSampleWindowsLeavesNothingToCompileWhenAnEffectFadesIn) {
    const Effect glass = screen.effect("blur(40) saturate(1.8)");
    warm_up(sample_change({.backdrop = glass, .rounded = true, .channels = Channels::Rgba}));
    const std::size_t compiled = screen.device().programs_compiled();
    for (int step = 1; step <= 40; ++step) {
        screen.scene.windows[1].backdrop = interpolate({}, glass, step / 40.0F);
        screen.frame();
        ASSERT_EQ(screen.device().programs_compiled(), compiled) << step;
    }
}

TEST_F(WarmUp, OnTheRealSceneLeavesNoStateForAFrameToDrawFirst) {
    screen.frame();
    const std::int64_t late = screen.renderer().late_compiles();
    EXPECT_GT(late, 0);
    const Scene now = screen.scene;
    screen.scene.content = screen.effect("motion-blur() twist(30deg)");
    screen.scene.windows[1].content = screen.effect("bloom()");
    screen.scene.windows[1].backdrop = screen.effect("blur(9)");
    warm_up({.now = now, .end = screen.scene});
    for (int frame = 0; frame < 3; ++frame) {
        screen.paint(screen.scene.windows[0].layers[0], test_card({30, 30}, frame));
        screen.frame();
    }
    EXPECT_EQ(screen.renderer().late_compiles(), late);
}

TEST(Caches, ProgramsStayWithinTheirBytesAndTheOneUsedLongestAgoGoesFirst) {
    gl::DeviceOptions options = options_from_environment();
    options.most_program_bytes = std::size_t{3} << 20U;
    Screen screen({16, 16}, options);
    screen.add(test_card({16, 16}));
    const auto compiles_for = [&](const std::string& chain) {
        const std::size_t before = screen.device().programs_compiled();
        screen.scene.content = screen.effect(chain);
        screen.frame();
        EXPECT_LE(screen.device().program_bytes(), options.most_program_bytes);
        return screen.device().programs_compiled() - before;
    };
    EXPECT_EQ(compiles_for("invert()"), 1U);
    for (const char* chain : {"sepia()", "grayscale()", "dim(0.5)", "contrast(2)", "saturate(2)",
                              "brightness(2)", "hue-rotate(9deg)"}) {
        EXPECT_EQ(compiles_for(chain), 1U);
        EXPECT_EQ(compiles_for("invert()"), 0U);
    }
    EXPECT_EQ(compiles_for("sepia()"), 1U);
}

TEST(Caches, TheTexturesOfFilesStayWithinTheirBytesThoughChainsHoldThem) {
    constexpr std::size_t bytes = 64 * 64 * 4;
    Screen screen({16, 16}, {.most_asset_bytes = 2 * bytes});
    std::vector<AssetPtr> held;
    for (std::uint64_t id = 0; id < 4; ++id) {
        held.push_back(std::make_shared<const Asset>(Asset{"", id, Picture::blank({64, 64})}));
        screen.device().texture(held.back());
        screen.device().texture(held.front());
        screen.device().tidy();
    }
    EXPECT_EQ(screen.device().asset_bytes(), 2 * bytes);
    EXPECT_TRUE(screen.device().has_texture(*held.front()));
    EXPECT_TRUE(screen.device().has_texture(*held.back()));
}

class ProgramCache : public testing::Test {
protected:
    /// Starts anew on this cache, and returns how many programs that compiled.
    std::size_t run(const fs::path& folder) {
        Screen screen(card.size(), {.program_cache = folder});
        EXPECT_TRUE(screen.device().capabilities().program_binaries);
        screen.add(card);
        screen.scene.content = screen.effect("blur(5) sepia()");
        const Picture seen = screen.frame();
        EXPECT_EQ(seen, expected.value_or(seen));
        expected = seen;
        return screen.device().programs_compiled();
    }
    std::vector<fs::path> files() const { return {fs::directory_iterator(scratch.folder()), {}}; }

    Scratch scratch;
    Picture card = test_card({96, 64});
    std::optional<Picture> expected;
};

TEST_F(ProgramCache, SparesTheSecondStartEveryCompile) {
    EXPECT_GT(run(scratch.folder()), 2U);
    EXPECT_EQ(run(scratch.folder()), 0U);
}

TEST_F(ProgramCache, IsHarmlessWhenCorruptOrForeignAndMendsItself) {
    const std::size_t all = run(scratch.folder());
    const std::vector<fs::path> stored = files();
    ASSERT_GE(stored.size(), 3U);
    fs::copy_file(stored[1], stored[0], fs::copy_options::overwrite_existing);
    std::fstream(stored[1]).seekp(100) << "flipped bits";
    fs::resize_file(stored[2], 40);
    for (std::size_t i = 3; i < stored.size(); ++i) {
        fs::remove(stored[i]);
        mkfifo(stored[i].c_str(), 0600);
    }
    EXPECT_EQ(run(scratch.folder()), all);
    EXPECT_EQ(run(scratch.folder()), 0U);
}

TEST_F(ProgramCache, StaysWithinItsBytesByDeletingWhatWasUsedLongestAgo) {
    const auto add_old_file = [&](const std::string& name, int days) {
        fs::resize_file(scratch.write(name, ""), gl::BinaryCache::most_bytes / 2);
        fs::last_write_time(scratch.path(name),
                            fs::file_time_type::clock::now() - std::chrono::days(days));
    };
    add_old_file("a.program", 2);
    add_old_file("b.program", 3);
    run(scratch.folder());
    EXPECT_TRUE(fs::exists(scratch.path("a.program")));
    EXPECT_FALSE(fs::exists(scratch.path("b.program")));
    EXPECT_EQ(run(scratch.folder()), 0U);
}

TEST_F(ProgramCache, IsHarmlessWhereNothingCanBeWritten) {
    // Even root can make no file in these.
    const std::size_t all = run(scratch.write("a-file", "") / "below");
    EXPECT_GT(all, 2U);
    EXPECT_EQ(run("/proc/self"), all);
}

} // namespace
} // namespace scrim::test
