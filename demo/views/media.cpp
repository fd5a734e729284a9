#include "demo/art/album_art.hpp"
#include "demo/art/icons.hpp"
#include "demo/art/lettering.hpp"
#include "demo/views/view.hpp"

#include <fmt/core.h>

namespace scrim::demo {
namespace {

constexpr Size media_size{352, 432};
constexpr Box cover{84, 30, 184, 184};
constexpr Box progress{20, 296, 312, 42};
constexpr Button previous{{64, 350, 56, 56}, Action::PreviousTrack};
constexpr Button play{{144, 346, 64, 64}, Action::PlayPause};
constexpr Button next{{232, 350, 56, 56}, Action::NextTrack};

std::string clock_text(unsigned seconds) {
    return fmt::format("{}:{:02}", seconds / 60, seconds % 60);
}

void paint_progress(cairo_t* cr, const Track& track, unsigned played) {
    const Rect bar{28, 304, 296, 4};
    const double done = bar.width * played / track.seconds;
    rounded(cr, bar, 2);
    fill(cr, rgb(0xffffff, 0.22F));
    rounded(cr, {bar.x, bar.y, std::max(done, 4.0), bar.height}, 2);
    circle(cr, {bar.x + done, bar.y + 2}, 6);
    fill(cr, palette::white);
    write(cr, clock_text(played), {bar.x, 330}, {.size = 13, .colour = palette::muted});
    write(cr, "−" + clock_text(track.seconds - played), {bar.x + bar.width, 330},
          {.size = 13, .colour = palette::muted, .align = Align::Right});
}

void paint_buttons(cairo_t* cr, const State& state) {
    for (const auto& [button, glyph] : {std::pair{previous, icon::previous}, {next, icon::next}}) {
        if (state.pressed == button.action) {
            circle(cr, centre_of(button.box), 27);
            fill(cr, rgb(0xffffff, 0.2F));
        }
        draw(cr, glyph, centre_of(button.box), 30, palette::white);
    }
    circle(cr, centre_of(play.box), state.pressed == play.action ? 28 : 31);
    fill(cr, palette::white);
    draw(cr, state.playing ? icon::pause : icon::play, centre_of(play.box), 28, rgb(0x1a1740));
}

class MediaView : public View {
public:
    MediaView()
        : View({.name = "glass.media",
                .size = media_size,
                .buttons = {previous, play, next},
                .keys = {{KEY_PREVIOUSSONG, previous.action},
                         {KEY_PLAYPAUSE, play.action},
                         {KEY_NEXTSONG, next.action}}}) {}

    Damage damage(const State& before, const State& now) const override {
        if (before.track != now.track) {
            return all_if(true);
        }
        Damage damage = press_damage(before, now);
        if (unsigned(before.played) != unsigned(now.played)) {
            damage.push_back(progress);
        }
        if (before.playing != now.playing) {
            damage.push_back(play.box);
        }
        return damage;
    }

    void paint(cairo_t* cr, const State& state) override {
        const Track& track = tracks.at(state.track);
        pane(cr, media_size, panel_radius, glass_tint);
        paint_cover(cr, state.track);
        write(cr, track.title, {media_size.width / 2.0, 254},
              {.size = 23, .weight = Weight::SemiBold, .align = Align::Centre, .tracking = -0.3});
        write(cr, track.artist, {media_size.width / 2.0, 278},
              {.size = 16, .colour = palette::muted, .align = Align::Centre});
        paint_progress(cr, track, unsigned(state.played));
        paint_buttons(cr, state);
    }

private:
    void paint_cover(cairo_t* cr, std::size_t track) {
        Image& art = covers_.at(track);
        if (!art) {
            art = album_art(tracks.at(track), cover.size());
        }
        for (int spread = 1; spread <= 12; ++spread) {
            rounded(cr, rect_of(cover.moved(0, 6).grown(spread - 3)), 14 + spread);
            fill(cr, faded(palette::ink, 0.03F));
        }
        rounded(cr, rect_of(cover), 16);
        cairo_set_source_surface(cr, art.get(), cover.x, cover.y);
        cairo_fill_preserve(cr);
        stroke(cr, rgb(0xffffff, 0.16F), 1);
    }

    std::array<Image, tracks.size()> covers_;
};

} // namespace

std::unique_ptr<View> media_view() {
    return std::make_unique<MediaView>();
}

} // namespace scrim::demo
