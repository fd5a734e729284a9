#include "demo/art/icons.hpp"
#include "demo/art/lettering.hpp"
#include "demo/model/geography.hpp"
#include "demo/views/view.hpp"

#include <fmt/core.h>

#include <cmath>

namespace scrim::demo {
namespace {

constexpr double block_metres = 80;
constexpr Box turn_box{16, 14, 304, 80};
constexpr Box trip_box{16, 104, 304, 32};

struct Instruction {
    const Icon* icon;
    int metres;
    std::string name;
    bool operator==(const Instruction&) const = default;
};

Instruction instruction_for(const State& state) {
    const auto metres = [](double blocks) {
        return 10 * int(std::ceil(blocks * block_metres / 10));
    };
    const double distance = state.car.distance;
    const Turn turn = next_turn(distance);
    if (const Stop stop = next_stop(distance); stop.distance - distance < turn.ahead) {
        return {&icon::flag, metres(stop.distance - distance), stop.name};
    }
    return {turn.left ? &icon::turn_left : &icon::turn_right, metres(turn.ahead), turn.onto};
}

std::pair<std::string, std::string> trip_for(const State& state) {
    const Stop stop = next_stop(state.car.distance);
    const double km = (stop.distance - state.car.distance) * block_metres / 1000;
    const int minutes = 1 + int(km * 3) + (state.charging_stop ? 18 : 0);
    return {state.charging_stop ? "Via Weir Street" : stop.name,
            fmt::format("{} min  ·  {:.1f} km", minutes, km)};
}

class GuidanceView : public View {
public:
    GuidanceView() : View({.name = "glass.guidance", .size = {336, 144}}) {}

    Damage damage(const State& before, const State& now) const override {
        Damage damage;
        if (instruction_for(before) != instruction_for(now)) {
            damage.push_back(turn_box);
        }
        if (trip_for(before) != trip_for(now)) {
            damage.push_back(trip_box);
        }
        return damage;
    }

    void paint(cairo_t* cr, const State& state) override {
        pane(cr, shape().size, panel_radius, glass_tint);
        const Instruction instruction = instruction_for(state);
        draw(cr, *instruction.icon, {52, 53}, 56, palette::white);
        const double width = write(cr, std::to_string(instruction.metres), {96, 55},
                                   {.size = 36, .weight = Weight::SemiBold, .tracking = -0.8});
        write(cr, "m", {102 + width, 55}, {.size = 20, .weight = Weight::Medium});
        write(cr, instruction.name, {97, 81}, {.size = 18, .colour = rgb(0xffffff, 0.86F)});

        cairo_rectangle(cr, 24, 100, 288, 1);
        fill(cr, rgb(0xffffff, 0.14F));
        const auto [where, how_far] = trip_for(state);
        write(cr, where, {24, 126}, {.size = 14, .colour = palette::muted});
        write(cr, how_far, {312, 126},
              {.size = 14, .weight = Weight::Medium, .align = Align::Right});
    }
};

} // namespace

std::unique_ptr<View> guidance_view() {
    return std::make_unique<GuidanceView>();
}

} // namespace scrim::demo
