#include "compositor/shell/occlusion.hpp"
#include "tests/render/shuffler.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/seeds.hpp"

namespace scrim::test {
namespace {

/// With no cache or trail of an earlier frame.
Picture drawn_afresh(Screen& screen, const Scene& scene) {
    Renderer renderer(screen.device(),
                      [](const std::string& message) { ADD_FAILURE() << message; });
    gl::Framebuffer target(scene.size);
    renderer.update(scene);
    renderer.draw(target, Transform::Normal, everywhere);
    return target.picture();
}

TEST(SeenWindows, NoPixelOfAnyOtherReachesThePicture) {
    int unseen = 0;
    for (const unsigned seed : seeds(2)) {
        Screen screen({200, 150});
        Shuffler shuffler(screen, first_seed_for_dashboards + seed);
        std::mt19937 random(seed);
        for (int step = 0; step < 60; ++step) {
            const std::string what = shuffler.step();
            Scene scene = screen.scene;
            scene.planes.clear();
            // Chance alone would hardly ever cover a window. Locked ones stay on top.
            const auto unlocked = std::ranges::count(scene.windows, false, &SceneWindow::locked);
            const auto victim = static_cast<long>(random() % std::max<long>(unlocked, 1));
            const Box box = scene.windows.at(victim).layers.front().bounds.grown(
                static_cast<int>(random() % 20));
            const Layer lid = screen.layer_of(test_card(box.size(), step), box.x, box.y);
            scene.windows.insert(scene.windows.begin() + (random() % 2 == 0
                                                              ? std::min(victim + 1, unlocked)
                                                              : unlocked),
                                 {.id = lid.id,
                                  .layers = {lid},
                                  .geometry = box,
                                  .is_protected = random() % 3 == 0});

            const std::vector<bool> seen = seen_windows(scene);
            Scene spoilt = scene;
            for (std::size_t i = 0; i < seen.size(); ++i) {
                for (Layer& layer : spoilt.windows[i].layers) {
                    layer.texture = seen[i]
                                        ? layer.texture
                                        : screen.layer_of(noise(layer.size, step), 0, 0).texture;
                }
            }
            if (spoilt != scene) {
                ++unseen;
                ASSERT_TRUE(
                    within_levels(drawn_afresh(screen, spoilt), drawn_afresh(screen, scene), 0))
                    << "seed " << seed << ", step " << step << ": " << what;
            }
        }
    }
    EXPECT_GT(unseen, 20);
}

} // namespace
} // namespace scrim::test
