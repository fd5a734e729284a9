#pragma once

#include "compositor/gpu/gpu.hpp"
#include "compositor/loop/worker.hpp"
#include "filters/warm_up.hpp"

#include <exception>

namespace scrim {

/// Gets programs ready without holding up frames. The worker compiles each and draws with it, in a
/// context of its own. Then the loop's context draws with it, one program to a turn, since some
/// drivers finish the job for each context. With no second context, that step does all the work.
class Precompiler {
public:
    Precompiler(wl_event_loop* loop, Gpu& gpu);

    Worker& worker() { return worker_; }
    /// Something is being planned or compiled.
    bool is_busy() const { return worker_.is_busy() || !steps_.empty() || !expected_.empty(); }

    /// Calls `done` once frames can draw in these states: at once, if they already can.
    void warm(std::vector<gl::DrawState> states, std::function<void()> done);
    /// Compiles custom filters. `done` gets the error of the first that fails, or null.
    void check(std::vector<DefinitionPtr> filters, std::function<void(std::exception_ptr)> done);
    /// Warms, in its own time, what these effects would need on sample windows. Unless it
    /// `fades_in`, only its end is warmed, but for screens of any size.
    void expect(EffectUse use, bool fades_in = true);
    /// Leaves the CPU and the loop to others for that long. Call it before anything is expected.
    void put_off_expected(std::chrono::milliseconds pause);

private:
    struct WorkerSide;
    struct Warming {
        std::vector<gl::DrawState> states;
        std::function<void()> done;
    };

    bool is_warm(const gl::DrawState& state);
    void compile_from(std::size_t index, const std::shared_ptr<Warming>& warming);
    void draw_from(std::size_t index, const std::shared_ptr<Warming>& warming);
    void warm_next_expected();
    void on_a_later_turn(std::function<void()> step, std::chrono::milliseconds pause);
    void take_step();

    Gpu& gpu_;
    std::shared_ptr<WorkerSide> side_; ///< Only jobs touch it.
    std::deque<SceneChange> expected_;
    bool is_warming_expected_ = false;
    Timer end_of_pause_;
    std::deque<std::function<void()>> steps_;
    Timer next_step_;
    Worker worker_;
};

} // namespace scrim
