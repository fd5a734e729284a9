#include "demo/art/nv12.hpp"
#include "demo/model/show.hpp"
#include "demo/model/tour.hpp"
#include "demo/views/view.hpp"
#include "filters/base/region.hpp"

#include <gtest/gtest.h>

namespace scrim::demo {
namespace {

void tap(Show& show, Action action) {
    show.press(action);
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

/// A lap of the route, with every button pressed on the way, and then some television.
std::vector<State> journey() {
    Show show({});
    std::vector<State> states;
    for (int i = 0; i < 56; ++i) {
        const auto action = Action(i / 2 % (int(Action::AddStop) + 1));
        if (i % 2 == 0) {
            show.press(action);
        } else {
            show.release(action);
        }
        for (int tick = 0; tick < 6; ++tick) {
            show.advance(0.25);
        }
        states.push_back(show.state());
    }
    Show set_top({.touring = false});
    while (!set_top.state().guide) {
        tap(set_top, Action::NextEffect);
    }
    for (const Action action : {Action::NextChannel, Action::PlayPause, Action::PreviousChannel,
                                Action::NextEffect, Action::PlayPause, Action::NextEffect}) {
        tap(set_top, action);
        set_top.advance(0.25);
        states.push_back(set_top.state());
    }
    return states;
}

TEST(DemoViews, ChangeNoPixelOutsideTheDamageTheyReport) {
    const std::vector<State> all_states = journey();
    for (const auto make_view : all_views) {
        const auto view = make_view();
        std::vector<State> states = all_states;
        std::erase_if(states, [&](const State& state) { return !view->is_open(state); });
        ASSERT_GE(states.size(), 3U) << view->shape().name;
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
    show.press(std::nullopt);
    show.advance(20);
    EXPECT_EQ(show.state().step, 0U);
    show.advance(20);
    EXPECT_EQ(show.state().step, 1U);
}

TEST(DemoButtons, DoNothingWhenTheFingerSlidesOff) {
    Show show({});
    show.press(Action::Night);
    show.release(std::nullopt);
    EXPECT_FALSE(show.state().night);
    tap(show, Action::Night);
    EXPECT_TRUE(show.state().night);
}

TEST(DemoTour, UnsetsEachKeyWhenItsStepEnds) {
    const auto value_at = [](std::size_t step, const std::string& name) {
        const std::vector<WindowKey> keys = keys_for({.step = step});
        EXPECT_EQ(std::ranges::count(keys, name, &WindowKey::name), 1);
        return std::ranges::find(keys, name, &WindowKey::name)->value;
    };
    const std::size_t last = tour().size() - 1;
    EXPECT_EQ(value_at(last - 1, "fit-mode"), "contain");
    EXPECT_EQ(value_at(last - 1, "crop"), "unset");
    EXPECT_EQ(value_at(last, "height"), "270");
    EXPECT_EQ(value_at(0, "fit-mode"), "unset");
}

TEST(DemoVideo, IsBt709AtLimitedRange) {
    // The levels of 100% colour bars.
    for (const auto& [colour, y, u, v] : {std::array{0xffffff, 235, 128, 128},
                                          {0x000000, 16, 128, 128},
                                          {0xff0000, 63, 102, 240},
                                          {0x00ff00, 173, 42, 26},
                                          {0x0000ff, 32, 240, 118}}) {
        const Image image = make_image({2, 2}, CAIRO_FORMAT_RGB24);
        const Canvas canvas{cairo_create(image.get())};
        use(canvas.get(), rgb(colour));
        cairo_paint(canvas.get());
        cairo_surface_flush(image.get());
        std::array<unsigned char, 6> frame{};
        write_nv12(image.get(), frame.data());
        EXPECT_EQ(std::vector<int>(frame.begin(), frame.end()), (std::vector{y, y, y, y, u, v}));
    }
}

} // namespace
} // namespace scrim::demo
