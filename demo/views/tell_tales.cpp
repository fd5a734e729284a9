#include "demo/art/icons.hpp"
#include "demo/model/geography.hpp"
#include "demo/views/view.hpp"

#include <cmath>

namespace scrim::demo {
namespace {

constexpr Size strip{328, 52};
constexpr Colour unlit = rgb(0x2a3150);
constexpr Colour go = rgb(0x35e870);

constexpr Box lamp_box(int index) {
    return {20 + 48 * index, 8, 48, 36};
}

struct Lamp {
    Icon icon;
    Colour colour;
};

std::array<Lamp, 6> lamps_for(const State& state) {
    const Turn turn = next_turn(state.car.distance);
    const bool flash = turn.ahead < 1.4 && std::fmod(turn.ahead, 0.28) > 0.14;
    return {{{icon::signal_left, flash && turn.left ? go : unlit},
             {icon::dipped_beam, go},
             {icon::lane, go},
             {icon::frost, rgb(0x4aa8ff)},
             {icon::tyre, palette::amber},
             {icon::signal_right, flash && !turn.left ? go : unlit}}};
}

/// Their colours carry meaning, so the window is protected: no filter may change them.
class TellTalesView : public View {
public:
    TellTalesView() : View({.name = "tell-tales", .size = strip, .pixels = Pixels::Opaque}) {}

    Damage damage(const State& before, const State& now) const override {
        const auto was = lamps_for(before);
        const auto is = lamps_for(now);
        Damage damage;
        for (std::size_t i = 0; i < is.size(); ++i) {
            if (was[i].colour != is[i].colour) {
                damage.push_back(lamp_box(int(i)));
            }
        }
        return damage;
    }

    void paint(cairo_t* cr, const State& state) override {
        use(cr, palette::ink);
        cairo_paint(cr);
        pane(cr, strip, panel_radius, palette::ink);
        int index = 0;
        for (const Lamp& lamp : lamps_for(state)) {
            draw(cr, lamp.icon, centre_of(lamp_box(index++)), 25, lamp.colour);
        }
    }
};

} // namespace

std::unique_ptr<View> tell_tales_view() {
    return std::make_unique<TellTalesView>();
}

} // namespace scrim::demo
