#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"

namespace scrim::test {
namespace {

constexpr Size dashboard{160, 120};
constexpr Colour amber{1, 0.75, 0};

TEST(Protection, NoFilterShowsACopyOfAWindowSomewhereElse) {
    const Picture lamp = solid({24, 24}, amber);
    for (const char* chain : {"twist(180deg)", "blur(1) twist(180deg)", "ripple(amplitude=12)",
                              "convolve(1 0 0 / 0 0 0 / 0 0 0)"}) {
        for (const auto slot :
             {&SceneWindow::content, &SceneWindow::backdrop, &SceneWindow::surround}) {
            SCOPED_TRACE(chain);
            Screen screen(dashboard);
            screen.add(test_card(dashboard));
            screen.add(solid(dashboard, {0, 0, 0, 0})).surround = screen.effect("dim(0.2)");
            SceneWindow& top = screen.add(solid(dashboard, {0, 0, 0, 0}));
            (slot == &SceneWindow::content ? screen.scene.content : top.*slot) =
                screen.effect(chain);
            const Picture without = screen.frame();

            screen.add(lamp, 50, 40).is_protected = true;
            std::ranges::rotate(screen.scene.windows.begin() + 1, screen.scene.windows.end() - 1,
                                screen.scene.windows.end());
            EXPECT_TRUE(within_levels(screen.frame(), pasted(without, lamp, 50, 40), 1));
        }
    }
}

TEST(Protection, AWindowLeavesNoTrail) {
    const Picture wall = test_card(dashboard);
    Screen screen(dashboard);
    screen.add(wall);
    screen.add(solid({24, 24}, amber), 50, 40).is_protected = true;
    screen.scene.content = screen.effect("motion-blur(0.9)");
    screen.frame();
    screen.scene.windows.pop_back();
    EXPECT_TRUE(within_levels(screen.frame(), wall, 1));
}

TEST(Protection, ABrightWindowStillGlowsOntoItsNeighbours) {
    Screen screen(dashboard);
    screen.add(solid({24, 24}, {1, 1, 1}), 50, 40).is_protected = true;
    screen.scene.content = screen.effect("bloom()");
    EXPECT_GT(screen.frame().at(76, 52)[0], 10);
}

} // namespace
} // namespace scrim::test
