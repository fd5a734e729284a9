#include "demo/art/lettering.hpp"
#include "demo/model/listings.hpp"
#include "demo/views/view.hpp"

#include <fmt/core.h>

namespace scrim::demo {
namespace {

constexpr Size title_bar_size{1280, 270};

/// Names what is on. It has no edge: its shade and scrim's blur both grow towards the bottom.
class TitleBarView : public View {
public:
    TitleBarView() : View({.name = "title-bar", .size = title_bar_size}) {}

    bool is_open(const State& state) const override {
        return state.scene == Scene::SetTop && !state.guide;
    }

    Damage damage(const State& /*before*/, const State& /*now*/) const override { return {}; }

    void paint(cairo_t* cr, const State& /*state*/) override {
        use_gradient(cr, {0, 0}, {0, title_bar_size.height},
                     {faded(palette::ink, 0), faded(palette::ink, 0.12F),
                      faded(palette::ink, 0.36F), faded(palette::ink, 0.55F)});
        cairo_paint(cr);

        const Channel& channel = channels.front();
        const Programme& programme = channel.programmes.front();
        constexpr double left = 48;
        constexpr double width = 808;
        rounded(cr, {left, 146, 56, 56}, 16);
        fill(cr, rgb(channel.colour));
        write(cr, "1", {left + 28, 184},
              {.size = 28,
               .weight = Weight::SemiBold,
               .colour = palette::ink,
               .align = Align::Centre});
        write(cr, programme.title, {left + 74, 173},
              {.size = 34, .weight = Weight::SemiBold, .tracking = -0.5});
        write(cr, channel.about_now, {left + 75, 200}, {.size = 17, .colour = palette::muted});
        write(cr, fmt::format("{} min left", programme.minutes - minutes_now), {left + width, 200},
              {.size = 17, .colour = palette::muted, .align = Align::Right});

        rounded(cr, {left, 226, width, 4}, 2);
        fill(cr, rgb(0xffffff, 0.25F));
        rounded(cr, {left, 226, width * minutes_now / programme.minutes, 4}, 2);
        fill(cr, palette::amber);
    }
};

} // namespace

std::unique_ptr<View> title_bar_view() {
    return std::make_unique<TitleBarView>();
}

} // namespace scrim::demo
