#include "tests/support/checked_stage.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/wait.hpp"
#include "tests/support/windows.hpp"

#include <csignal>

namespace scrim::test {
namespace {

TEST(CompositorOnMali400, ShowsAGlClientUnderEffects) {
    constexpr Size output{1920, 320};
    CheckedStage stage({.sizes = {output},
                        .environment = preloading(SCRIM_MALI400_PRELOAD),
                        .flags = {"--verbose"}});
    EXPECT_NE(stage.log().find("GPU: Mali-400 MP"), std::string::npos);
    EXPECT_NE(stage.log().find("highp no"), std::string::npos);

    Client client(stage.socket());
    const Picture card = test_card(output);
    const Toplevel wall(client, {.app_id = "wall", .opaque = {Box::of(output)}}, card);
    const auto triangle = stage.spawn({"weston-simple-egl", "-o"});
    Picture first;
    ASSERT_TRUE(eventually([&] {
        first = stage.grim();
        return stage.rows("windows").size() == 2 && max_difference(first, card) > 100;
    })) << triangle->err();
    EXPECT_TRUE(eventually([&] { return max_difference(stage.grim(), first) > 100; }));

    triangle->signal(SIGSTOP);
    stage.settle();
    const Picture still = stage.grim();
    const auto shown_with = [&](const std::string& chain) {
        stage.ctl({"set", "output:*", "content", chain});
        return stage.grim();
    };
    EXPECT_TRUE(at_least_db(shown_with("sepia(1)"),
                            reference::sepia(reference::Image(still), 1).picture(), 50));
    EXPECT_TRUE(at_least_db(shown_with("blur(6px)"),
                            reference::gaussian(reference::Image(still), 6).picture(), 45,
                            Box::of(output).grown(-24)));

    // scrimctl is not under the played GPU, so its preview is at full precision.
    const std::string moving = "ripple(speed=0) snow(speed=0)";
    write_png(stage.path("still.png"), still);
    stage.ctl({"preview", stage.path("still.png"), stage.path("exact.png"), moving});
    const Picture exact = read_png(stage.path("exact.png"));
    EXPECT_LT(psnr(exact, still), 30);
    EXPECT_TRUE(at_least_db(shown_with(moving), exact, 45));
}

} // namespace
} // namespace scrim::test
