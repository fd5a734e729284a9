#include "demo/model/show.hpp"

#include "demo/model/geography.hpp"
#include "demo/model/listings.hpp"
#include "demo/model/tour.hpp"

#include <cmath>
#include <utility>

namespace scrim::demo {
namespace {

constexpr double step_seconds = 5;
constexpr double pause_seconds = 30;

/// Slows for each corner and picks up speed after it.
void drive(Car& car, double seconds) {
    const Turn turn = next_turn(car.distance);
    const double clear = std::min(turn.ahead - 0.4, turn.behind + 0.4);
    const double wanted = std::clamp(32 + 24 * clear, 32.0, 86.0);
    const double ease = 1 - std::exp(-seconds * 0.8);
    car.power += (16 + 3.2 * (wanted - car.speed) - car.power) * 2 * ease;
    car.speed += (wanted - car.speed) * ease;
    car.distance += car.speed * seconds / 130;
    car.charge = 0.72 - 0.04 * std::fmod(car.distance / lap_length(), 12);
}

} // namespace

Show::Show(const Options& options) : tours_(options.touring) {
    state_.moving = options.moving;
    state_.touring = options.touring;
    go_to_step(options.step);
}

void Show::advance(double seconds) {
    if (state_.moving) {
        drive(state_.car, std::min(seconds, 0.25)); // After a stall, go on; do not leap.
        state_.played += state_.playing ? seconds : 0;
        state_.watched += state_.playing && state_.scene == Scene::SetTop ? seconds : 0;
        if (state_.played >= tracks.at(state_.track).seconds) {
            go_to_track(state_.track + 1);
        }
    }
    seconds_untouched_ += seconds;
    state_.touring = state_.touring || (tours_ && seconds_untouched_ >= pause_seconds);
    seconds_in_step_ = state_.touring ? seconds_in_step_ + seconds : 0;
    if (seconds_in_step_ >= step_seconds) {
        go_to_step(state_.step + 1);
    }
}

void Show::press(std::optional<Action> button) {
    state_.touring = false;
    seconds_untouched_ = 0;
    state_.pressed = button;
}

void Show::release(std::optional<Action> button) {
    if (std::exchange(state_.pressed, std::nullopt) == button && button) {
        act(*button);
    }
}

void Show::act(Action action) {
    switch (action) {
    case Action::PlayPause:
        state_.playing = !state_.playing;
        break;
    case Action::PreviousTrack:
        go_to_track(state_.track + tracks.size() - 1);
        break;
    case Action::NextTrack:
        go_to_track(state_.track + 1);
        break;
    case Action::Night:
        state_.night = state_.night_is_new = !state_.night;
        break;
    case Action::Dialog:
        state_.dialog = !state_.dialog;
        break;
    case Action::NextEffect:
        go_to_step(state_.step + 1);
        break;
    case Action::PreviousChannel:
        state_.channel = (state_.channel + channels.size() - 1) % channels.size();
        break;
    case Action::NextChannel:
        state_.channel = (state_.channel + 1) % channels.size();
        break;
    case Action::AddStop:
        state_.charging_stop = true;
        state_.dialog = false;
        break;
    }
}

void Show::go_to_step(std::size_t step) {
    state_.step = step % tour().size();
    const std::string_view target = tour()[state_.step].target;
    state_.dialog = target == dialog_target;
    state_.guide = target == guide_target;
    state_.scene = state_.guide || target == title_bar_target || target == inset_target
                       ? Scene::SetTop
                       : Scene::Car;
    state_.night_is_new = false;
    seconds_in_step_ = 0;
}

void Show::go_to_track(std::size_t track) {
    state_.track = track % tracks.size();
    state_.played = 0;
}

} // namespace scrim::demo
