#include "demo/model/show.hpp"
#include "demo/model/tour.hpp"
#include "demo/views/view.hpp"
#include "filters/base/region.hpp"

#include <gtest/gtest.h>

namespace scrim::demo {
namespace {

void tap(Show& show, Action action) {
    show.press(action, show.state().dialog);
    show.release(action);
}

Image painted(View& view, const State& state) {
    Image image = make_image(view.shape().size);
    view.paint(Canvas{cairo_create(image.get())}.get(), state);
    cairo_surface_flush(image.get());
    return image;
}

int pixels_that_differ(const Image& a, const Image& b, const Region& within) {
    const auto* first = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(a.get()));
    const auto* second = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(b.get()));
    const int width = cairo_image_surface_get_width(a.get());
    int count = 0;
    for (const Box& box : within.boxes()) {
        for (int y = box.y; y < box.bottom(); ++y) {
            for (int x = box.x; x < box.right(); ++x) {
                count += first[y * width + x] != second[y * width + x];
            }
        }
    }
    return count;
}

/// A lap of the route, with every button pressed on the way.
std::vector<State> journey() {
    Show show({});
    std::vector<State> states;
    for (int i = 0; i < 56; ++i) {
        const auto action = Action(i / 2 % (int(Action::AddStop) + 1));
        if (i % 2 == 0) {
            show.press(action, show.state().dialog);
        } else {
            show.release(action);
        }
        for (int tick = 0; tick < 6; ++tick) {
            show.advance(0.25);
        }
        states.push_back(show.state());
    }
    return states;
}

TEST(DemoViews, ChangeNoPixelOutsideTheDamageTheyReport) {
    const std::vector<State> states = journey();
    for (const auto make_view : all_views) {
        const auto view = make_view();
        Image before = painted(*view, states.front());
        for (std::size_t i = 1; i < states.size(); ++i) {
            const Region damage(view->damage(states[i - 1], states[i]));
            Image now = painted(*view, states[i]);
            ASSERT_EQ(pixels_that_differ(before, now, Box::of(view->shape().size) - damage), 0)
                << view->shape().name << " at state " << i;
            ASSERT_TRUE(view->damage(states[i], states[i]).empty()) << view->shape().name;
            before = std::move(now);
        }
    }
}

TEST(DemoTour, VisitsEveryStepAndStartsAgain) {
    Show show({});
    for (std::size_t step = 0; step < tour().size(); ++step) {
        EXPECT_EQ(show.state().step, step);
        EXPECT_EQ(show.state().dialog, std::string_view(tour()[step].name) == "dialog");
        show.advance(5);
    }
    EXPECT_EQ(show.state().step, 0U);
}

TEST(DemoTour, PausesAtAClickAndResumesWhenLeftAlone) {
    Show show({});
    show.press(std::nullopt, false);
    show.advance(20);
    EXPECT_EQ(show.state().step, 0U);
    show.advance(20);
    EXPECT_EQ(show.state().step, 1U);
}

TEST(DemoButtons, DoNothingWhenTheFingerSlidesOff) {
    Show show({});
    show.press(Action::Night, false);
    show.release(std::nullopt);
    EXPECT_FALSE(show.state().night);
    tap(show, Action::Night);
    EXPECT_TRUE(show.state().night);
}

TEST(DemoButtons, OnlyCloseTheDialogWhileItCoversThem) {
    Show show({});
    tap(show, Action::Dialog);
    ASSERT_TRUE(show.state().dialog);
    show.press(Action::Night, false);
    show.release(Action::Night);
    EXPECT_FALSE(show.state().dialog);
    EXPECT_FALSE(show.state().night);
}

} // namespace
} // namespace scrim::demo
