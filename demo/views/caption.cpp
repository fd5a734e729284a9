#include "demo/art/lettering.hpp"
#include "demo/model/tour.hpp"
#include "demo/views/view.hpp"

namespace scrim::demo {
namespace {

constexpr Size caption_size{352, 124};
constexpr double margin = 22;

/// Names the chain on show. It is protected, so it can be read under any of them.
class CaptionView : public View {
public:
    CaptionView() : View({.name = "caption", .size = caption_size, .pixels = Pixels::Opaque}) {}

    bool is_open(const State& /*state*/) const override { return true; }

    Damage damage(const State& before, const State& now) const override {
        return all_if(before.step != now.step || &step_on_show(before) != &step_on_show(now) ||
                      before.touring != now.touring);
    }

    void paint(cairo_t* cr, const State& state) override {
        use(cr, palette::ink);
        cairo_paint(cr);
        pane(cr, caption_size, panel_radius, palette::ink);
        const Step& step = step_on_show(state);
        write(cr, step.title, {margin, 34}, {.size = 17, .weight = Weight::SemiBold});
        write(cr, step.slot ? step.slot : "window keys", {caption_size.width - margin, 34},
              {.size = 12, .colour = palette::muted, .align = Align::Right});

        const Type code{.size = 14, .colour = palette::cyan};
        const auto lines = wrap(cr, step.chain, caption_size.width - 2 * margin, code);
        double y = lines.size() > 1 ? 60 : 68;
        for (const std::string& line : lines) {
            write(cr, line, {margin, y}, code);
            y += 20;
        }

        const double pitch = (caption_size.width - 2 * margin + 4) / double(tour().size());
        const Colour current = state.touring ? palette::cyan : palette::white;
        for (std::size_t i = 0; i < tour().size(); ++i) {
            rounded(cr, {margin + double(i) * pitch, 99, pitch - 4, 3}, 1.5);
            fill(cr, i == state.step ? current : rgb(0xffffff, 0.16F));
        }
    }
};

} // namespace

std::unique_ptr<View> caption_view() {
    return std::make_unique<CaptionView>();
}

} // namespace scrim::demo
