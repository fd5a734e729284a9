#include "demo/art/footage.hpp"
#include "demo/views/view.hpp"

#include <cmath>

namespace scrim::demo {
namespace {

constexpr double frames_a_second = 25;

/// Stands for a player: it hands over whole frames at their own size, and knows nothing of how they
/// are cropped or scaled.
class VideoView : public View {
public:
    using Footage = void (*)(cairo_t*, double seconds);

    VideoView(Shape shape, Footage footage) : View(std::move(shape)), footage_(footage) {}

    bool is_open(const State& state) const override { return state.scene == Scene::SetTop; }

    Damage damage(const State& before, const State& now) const override {
        return all_if(frame_of(before) != frame_of(now));
    }

    void paint(cairo_t* cr, const State& state) override {
        footage_(cr, frame_of(state) / frames_a_second);
    }

private:
    static double frame_of(const State& state) {
        return std::floor(state.watched * frames_a_second);
    }

    Footage footage_;
};

} // namespace

std::unique_ptr<View> programme_view() {
    return std::make_unique<VideoView>(
        View::Shape{
            .name = "video.media",
            .size = balloons_size,
            .pixels = Pixels::Nv12,
            .buttons = {{Box::of(balloons_size), Action::NextEffect}},
            .keys = {{KEY_PLAYPAUSE, Action::PlayPause}, {KEY_NEXTSONG, Action::NextEffect}}},
        paint_balloons);
}

std::unique_ptr<View> inset_view() {
    return std::make_unique<VideoView>(
        View::Shape{.name = "video.inset", .size = night_train_size, .pixels = Pixels::Nv12},
        paint_night_train);
}

} // namespace scrim::demo
