#include "demo/art/icons.hpp"
#include "demo/art/lettering.hpp"
#include "demo/views/view.hpp"

namespace scrim::demo {
namespace {

constexpr Size dialog_size{448, 372};
constexpr double middle = dialog_size.width / 2.0;
constexpr Button decline{{28, 288, 190, 56}, Action::Dialog};
constexpr Button accept{{230, 288, 190, 56}, Action::AddStop};

void paint_figure(cairo_t* cr, double x, const char* figure, const char* meaning) {
    write(cr, figure, {x, 230}, {.size = 22, .weight = Weight::Medium, .align = Align::Centre});
    write(cr, meaning, {x, 252}, {.size = 13, .colour = palette::muted, .align = Align::Centre});
}

void paint_button(cairo_t* cr, const Button& button, const State& state, const char* label,
                  Colour ground, Colour text) {
    rounded(cr, rect_of(button.box), 18);
    fill(cr, faded(ground, state.pressed == button.action ? 0.6F : 1));
    const Point centre = centre_of(button.box);
    write(cr, label, {centre.x, centre.y + 6},
          {.size = 17, .weight = Weight::SemiBold, .colour = text, .align = Align::Centre});
}

/// It only opens and closes. The compositor fades it, with its surround, and makes it modal.
class DialogView : public View {
public:
    DialogView()
        : View({.name = "dialog",
                .size = dialog_size,
                .buttons = {decline, accept},
                .keys = {{KEY_ESC, decline.action}, {KEY_ENTER, accept.action}}}) {}

    bool is_open(const State& state) const override { return state.dialog; }

    Damage damage(const State& before, const State& now) const override {
        return press_damage(before, now);
    }

    void paint(cairo_t* cr, const State& state) override {
        pane(cr, dialog_size, panel_radius, rgb(0x12172e, 0.84F));
        glow(cr, {middle, 68}, 66, faded(palette::green, 0.3F));
        circle(cr, {middle, 68}, 32);
        use_gradient(cr, {0, 36}, {0, 100}, {rgb(0x9cf58a), rgb(0x24dcb4)});
        cairo_fill(cr);
        draw(cr, icon::solid_bolt, {middle, 68}, 32, rgb(0x06281f));
        write(cr, "Add a charging stop?", {middle, 144},
              {.size = 27, .weight = Weight::SemiBold, .align = Align::Centre, .tracking = -0.4});
        write(cr, "Weir Street Chargers is on your way.", {middle, 172},
              {.size = 16, .colour = palette::muted, .align = Align::Centre});

        paint_figure(cr, middle - 130, "250 kW", "Rapid");
        paint_figure(cr, middle, "4 of 6", "Bays free");
        paint_figure(cr, middle + 130, "18 min", "To full");
        cairo_rectangle(cr, middle - 65, 210, 1, 46);
        cairo_rectangle(cr, middle + 65, 210, 1, 46);
        fill(cr, rgb(0xffffff, 0.14F));

        paint_button(cr, decline, state, "Not now", rgb(0xffffff, 0.13F), palette::white);
        paint_button(cr, accept, state, "Add stop", palette::green, rgb(0x06281f));
    }
};

} // namespace

std::unique_ptr<View> dialog_view() {
    return std::make_unique<DialogView>();
}

} // namespace scrim::demo
