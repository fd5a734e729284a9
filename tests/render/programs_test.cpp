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

TEST(WarmUp, LeavesNothingToCompileWhenAnEffectFadesIn) {
    Screen screen({640, 400});
    screen.add(test_card({640, 400}));
    screen.add(solid({200, 150}, {1, 1, 1, 0.25F}), 200, 100).corner_radius = 12;
    const Effect glass = screen.effect("blur(40) saturate(1.8)");

    WarmUp warm_up(screen.device());
    warm_up.expect({.backdrop = glass, .rounded = true, .channels = Channels::Rgba});
    for (std::size_t before = 0; warm_up.step(); before = screen.device().programs_compiled()) {
        ASSERT_LE(screen.device().programs_compiled(), before + 1);
    }
    const std::size_t compiled = screen.device().programs_compiled();
    for (int step = 1; step <= 40; ++step) {
        screen.scene.windows[1].backdrop = interpolate({}, glass, step / 40.0F);
        screen.frame();
        ASSERT_EQ(screen.device().programs_compiled(), compiled) << step;
    }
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

TEST_F(ProgramCache, IsHarmlessWhereNothingCanBeWritten) {
    // Even root can make no file in these.
    const std::size_t all = run(scratch.write("a-file", "") / "below");
    EXPECT_GT(all, 2U);
    EXPECT_EQ(run("/proc/self"), all);
}

} // namespace
} // namespace scrim::test
