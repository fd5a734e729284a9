#include "demo/art/icons.hpp"
#include "demo/art/lettering.hpp"
#include "demo/views/view.hpp"

namespace scrim::demo {
namespace {

constexpr Button slot(int index, Action action) {
    return {{8 + 84 * index, 8, 84, 68}, action};
}

struct Face {
    const Icon* icon;
    std::string_view label;
    bool lit;
    bool operator==(const Face&) const = default;
};

Face face_of(Action action, const State& state) {
    const bool pressed = state.pressed == action;
    switch (action) {
    case Action::PlayPause:
        return {&icon::note, state.playing ? "Pause" : "Play", pressed};
    case Action::Night:
        return {&icon::moon, "Night", pressed || state.night};
    case Action::Dialog:
        return {&icon::bolt, "Charge", pressed || state.dialog};
    default:
        return {&icon::sparkle, "Next effect", pressed};
    }
}

class DockView : public View {
public:
    DockView()
        : View({.name = "glass.dock",
                .size = {352, 84},
                .buttons = {slot(0, Action::PlayPause), slot(1, Action::Night),
                            slot(2, Action::Dialog), slot(3, Action::NextEffect)}}) {}

    Damage damage(const State& before, const State& now) const override {
        Damage damage;
        for (const auto& [box, action] : shape().buttons) {
            if (face_of(action, before) != face_of(action, now)) {
                damage.push_back(box);
            }
        }
        return damage;
    }

    void paint(cairo_t* cr, const State& state) override {
        pane(cr, shape().size, panel_radius, glass_tint);
        for (const auto& [box, action] : shape().buttons) {
            const Face face = face_of(action, state);
            if (face.lit) {
                rounded(cr, rect_of(box), panel_radius - 8);
                fill(cr, rgb(0xffffff, 0.2F));
            }
            const double x = centre_of(box).x;
            draw(cr, *face.icon, {x, 33}, 27, palette::white);
            write(cr, std::string(face.label), {x, 65},
                  {.size = 12,
                   .weight = Weight::Medium,
                   .colour = rgb(0xffffff, 0.8F),
                   .align = Align::Centre});
        }
    }
};

} // namespace

std::unique_ptr<View> dock_view() {
    return std::make_unique<DockView>();
}

} // namespace scrim::demo
