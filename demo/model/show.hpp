#pragma once

#include "demo/model/state.hpp"

namespace scrim::demo {

/// Moves the state on, as time passes and buttons are pressed.
class Show {
public:
    struct Options {
        std::size_t step = 0;
        bool touring = true;
        bool moving = true;
    };
    explicit Show(const Options& options);

    const State& state() const { return state_; }
    void advance(double seconds);

    /// `button` is what is under the finger, if anything. It acts if both calls name it.
    void press(std::optional<Action> button);
    void release(std::optional<Action> button);

private:
    void act(Action action);
    void go_to_step(std::size_t step);
    void go_to_track(std::size_t track);

    State state_;
    bool tours_;
    double seconds_in_step_ = 0;
    double seconds_untouched_ = 0;
};

} // namespace scrim::demo
