#include "tests/render/trace_calls.hpp"
#include "tests/support/checked_stage.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/wait.hpp"
#include "tests/support/windows.hpp"

#include <sstream>

namespace scrim::test {
namespace {

constexpr Size output_size{480, 320};

TEST(TracedCompositor, ASteadyFrameBindsEachFramebufferOnceAndNeverStalls) {
    CheckedStage stage({.sizes = {output_size}, .environment = preloading(SCRIM_TRACE_PRELOAD)});
    Client client(stage.socket());
    const Picture card = test_card(output_size);
    Toplevel wall(client, {.app_id = "wall", .opaque = {Box::of(output_size)}}, card);
    const Toplevel panel(client, {.app_id = "panel"}, solid({200, 140}, {1, 1, 1, 0.25F}));
    const Toplevel lamp(client, {.app_id = "lamp"}, solid({40, 40}, {1, 1, 1}));
    stage.ctl({"set", "app:panel", "backdrop", "blur(16)"});
    stage.ctl({"set", "app:lamp", "content", "bloom()"});

    // Returns the calls that one new frame of the wallpaper caused.
    const auto frame = [&] {
        const std::size_t before = stage.scrim().err().size();
        wall.attach(card);
        wall.commit_and_wait_for_frame();
        return stage.scrim().err().substr(before);
    };
    // Warm-up compiles the presets in the background, after the start.
    wait_for("warm-up to end", [&] {
        const std::size_t before = stage.scrim().err().size();
        frame();
        const std::size_t after = stage.scrim().err().size();
        stage.settle();
        return after > before && stage.scrim().err().size() == after;
    });
    ASSERT_NE(stage.scrim().err().find("gl: glLinkProgram"), std::string::npos);

    for (int number = 0; number < 8; ++number) {
        const std::string calls = frame();
        SCOPED_TRACE(calls);
        std::istringstream words(calls);
        std::vector<std::string> bound;
        std::int64_t draws = 0;
        for (std::string mark, name, last; words >> mark >> name >> last;) {
            EXPECT_FALSE(trace::stalls(name)) << name;
            draws += name == "glDrawArrays" ? 1 : 0;
            if (name == "glBindFramebuffer") {
                EXPECT_EQ(std::count(bound.begin(), bound.end(), last), 0) << last;
                bound.push_back(last);
            }
        }
        const Row stats = stage.stats();
        EXPECT_GT(stats.integer("passes"), 2);
        EXPECT_EQ(stats.integer("passes"), std::ssize(bound));
        EXPECT_EQ(stats.integer("draws"), draws);
    }
}

} // namespace
} // namespace scrim::test
