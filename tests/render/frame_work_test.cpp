#include "filters/catalogue/filter_header.hpp"
#include "filters/warm_up.hpp"
#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

namespace scrim::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string over_and_over(const std::string& filter, int times) {
    std::string chain;
    for (int i = 0; i < times; ++i) {
        chain += filter + " ";
    }
    return chain;
}

/// Scenes of 1080p that are only planned.
class FrameWork : public testing::Test {
protected:
    SceneWindow& add_window(Box box) {
        const std::uint64_t id = scene.windows.size() + 1;
        return scene.windows.emplace_back(SceneWindow{
            .id = id, .layers = {{.id = id, .size = box.size(), .bounds = box}}, .geometry = box});
    }
    Effect effect(const std::string& chain) const { return {{catalogue.parse(chain)}}; }
    Load work() const {
        Planner planner;
        return WorkMeter().work_of(planner.plan(planner.update(graph_of(scene, {}))));
    }
    std::string refusal_after(const Scene& now) const {
        const std::optional<Error> excess = rehearse({{now, {}, scene}}, {}, false).excess;
        return excess ? excess->what() : "";
    }

    Catalogue catalogue;
    Scene scene{.size = {1920, 1080}};
};

TEST_F(FrameWork, EffectsThatAreEachLegalAreRefusedTogetherButMayAlwaysBeLightened) {
    for (int i = 0; i < 6; ++i) {
        add_window({i * 100, i * 50, 1200, 700});
    }
    const Scene bare = scene;
    for (SceneWindow& window : scene.windows) {
        window.content = window.backdrop = window.surround = effect(over_and_over("fxaa()", 32));
    }
    EXPECT_THAT(refusal_after(bare), HasSubstr("units of work, which is over the limit of"));
    const Scene heavy = scene;
    scene.windows.back().surround = {};
    EXPECT_TRUE(work().is_over());
    EXPECT_EQ(refusal_after(heavy), "");
}

TEST_F(FrameWork, EachFiltersExampleAndTenPanesOfGlassTakeAFractionOfTheLimit) {
    add_window(Box::of(scene.size));
    for (const DefinitionPtr& filter : catalogue.filters()) {
        // Those that name a file have none here.
        if (filter->example.find('"') == std::string::npos) {
            scene.content = effect(filter->example);
            EXPECT_LT(work().total, most_work / 3) << filter->example;
        }
    }
    scene.content = {};
    for (int i = 0; i < 10; ++i) {
        SceneWindow& pane = add_window({i * 120, i * 60, 600, 400});
        pane.corner_radius = 16;
        pane.content = effect("drop-shadow(0 8px 24px black)");
        pane.backdrop = effect("blur(24px) saturate(1.6)");
    }
    EXPECT_LT(work().total, most_work / 3);
}

TEST_F(FrameWork, TheReadsInACustomFiltersLoopsCount) {
    const Scratch scratch;
    catalogue.add_filter(load_filter(scratch.write(
        "smear.glsl", "// @kind neighbourhood\n// @reach 8\n"
                      "vec4 read(int i) { return fetch(vec2(i)); }\n"
                      "vec4 gather() { vec4 sum = vec4(0.0);\n"
                      "for (int i = 0; i < 500; i++) { sum += read(i); } return sum; }\n")));
    add_window(Box::of(scene.size));
    scene.content = effect("smear()");
    EXPECT_TRUE(work().is_over());
}

TEST_F(FrameWork, TheCostliestEffectsGoFirstAndAProtectedWindowsLast) {
    add_window(Box::of(scene.size)).content = effect("sepia()");
    add_window({0, 0, 1900, 1000}).content = effect(over_and_over("fxaa()", 28));
    SceneWindow& lamp = add_window({0, 0, 1920, 1080});
    lamp.is_protected = true;
    lamp.backdrop = effect(over_and_over("fxaa()", 30));
    ASSERT_TRUE(work().is_over());
    EXPECT_THAT(effects_to_shed(work(), scene, {}), ElementsAre(owner_of(2, Slot::Content)));
}

TEST(TooManyFilters, AreBypassedAndReportedOnceAndComeBackWhenThereIsRoom) {
    const Picture card = test_card({32, 32});
    Screen screen(card.size());
    screen.reports.emplace();
    for (int i = 0; i < most_filters / 31; ++i) {
        screen.add(card).content = screen.effect(over_and_over("invert(0)", 31));
    }
    screen.add(card).content = screen.effect(over_and_over("invert(0)", 31) + "invert()");
    for (int frame = 0; frame < 2; ++frame) {
        Screen::move(screen.scene.windows[0], 1, 0);
        EXPECT_EQ(screen.frame(), card);
    }
    EXPECT_THAT(*screen.reports, ElementsAre(HasSubstr("bypassed: a frame may have 2048 filters")));

    screen.scene.windows.erase(screen.scene.windows.begin());
    EXPECT_GT(max_difference(screen.frame(), card), 100);
    EXPECT_EQ(screen.renderer().effects_bypassed(), 0U);
}

} // namespace
} // namespace scrim::test
