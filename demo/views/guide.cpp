#include "demo/art/lettering.hpp"
#include "demo/model/listings.hpp"
#include "demo/views/view.hpp"

#include <fmt/core.h>

namespace scrim::demo {
namespace {

constexpr Size guide_size{856, 376};
constexpr double guide_margin = 28;
constexpr double grid_left = 196;
constexpr double grid_top = 148;
constexpr double row_pitch = 52;
constexpr double minute_width = (guide_size.width - guide_margin + 6 - grid_left) / listed_minutes;

std::string time_of_day(int minutes) {
    return fmt::format("{}:{:02}", first_listed_hour + minutes / 60, minutes % 60);
}

void paint_heading(cairo_t* cr, const Channel& channel) {
    const Programme& programme = channel.programmes.front();
    write(cr, programme.title, {guide_margin, 56},
          {.size = 30, .weight = Weight::SemiBold, .tracking = -0.5});
    write(cr, channel.about_now, {guide_margin, 85}, {.size = 16, .colour = palette::muted});
    const double right = guide_size.width - guide_margin;
    write(cr, time_of_day(minutes_now), {right, 56},
          {.size = 30, .weight = Weight::Light, .align = Align::Right});
    write(cr, fmt::format("{} min left", programme.minutes - minutes_now), {right, 85},
          {.size = 16, .colour = palette::muted, .align = Align::Right});
}

void paint_channel(cairo_t* cr, std::size_t index, bool chosen) {
    const Channel& channel = channels.at(index);
    const double top = grid_top + row_pitch * double(index);
    const double baseline = top + 29;
    rounded(cr, {guide_margin, top + 7, 32, 32}, 10);
    fill(cr, rgb(channel.colour));
    write(cr, std::to_string(index + 1), {guide_margin + 16, baseline},
          {.size = 16, .weight = Weight::SemiBold, .colour = palette::ink, .align = Align::Centre});
    write(cr, channel.name, {guide_margin + 44, baseline}, {.size = 16, .weight = Weight::Medium});

    double x = grid_left;
    for (const Programme& programme : channel.programmes) {
        const bool lit = chosen && &programme == &channel.programmes.front();
        const Rect cell{x, top, programme.minutes * minute_width - 6, row_pitch - 6};
        rounded(cr, cell, 12);
        fill(cr, rgb(0xffffff, lit ? 0.95F : 0.12F));
        write(cr, programme.title, {x + 14, baseline},
              {.size = 15,
               .weight = lit ? Weight::SemiBold : Weight::Regular,
               .colour = lit ? palette::ink : palette::white});
        x += programme.minutes * minute_width;
    }
}

void paint_timeline(cairo_t* cr) {
    for (int minutes = 0; minutes < listed_minutes; minutes += 30) {
        write(cr, time_of_day(minutes), {grid_left + minutes * minute_width + 2, grid_top - 22},
              {.size = 13, .weight = Weight::Medium, .colour = palette::muted});
    }
    const double y = grid_top - 13;
    rounded(cr, {grid_left, y, listed_minutes * minute_width - 6, 3}, 1.5);
    fill(cr, rgb(0xffffff, 0.18F));
    rounded(cr, {grid_left, y, minutes_now * minute_width, 3}, 1.5);
    circle(cr, {grid_left + minutes_now * minute_width, y + 1.5}, 5);
    fill(cr, palette::amber);
}

class GuideView : public View {
public:
    GuideView()
        : View({.name = "guide",
                .size = guide_size,
                .buttons = {{Box::of(guide_size), Action::NextChannel}},
                .keys = {{KEY_DOWN, Action::NextChannel}, {KEY_UP, Action::PreviousChannel}}}) {}

    bool is_open(const State& state) const override { return state.guide; }

    Damage damage(const State& before, const State& now) const override {
        return all_if(before.channel != now.channel);
    }

    void paint(cairo_t* cr, const State& state) override {
        pane(cr, guide_size, panel_radius, rgb(0x38149c, 0.34F));
        paint_heading(cr, channels.at(state.channel));
        paint_timeline(cr);
        for (std::size_t i = 0; i < channels.size(); ++i) {
            paint_channel(cr, i, i == state.channel);
        }
    }
};

} // namespace

std::unique_ptr<View> guide_view() {
    return std::make_unique<GuideView>();
}

} // namespace scrim::demo
