#include "compositor/precompiler.hpp"

#include "compositor/base/log.hpp"
#include "filters/gl/second_context.hpp"
#include "filters/still.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

/// A timer, unlike an idle source, lets clients and frames in between.
constexpr std::chrono::milliseconds pause_between_steps{1};
/// Machine code gets from one of Mesa's contexts to another through its cache on disk, which a
/// thread of its own writes.
constexpr std::chrono::milliseconds pause_for_driver_cache{10};
constexpr std::size_t most_expected = 512;
/// llvmpipe compiles anew for each side of a texture that is a power of two, and a blur's textures
/// follow the screen. On a GPU all these need the same programs.
constexpr std::array<Size, 4> sizes_of_each_kind{{{400, 400}, {512, 400}, {400, 256}, {512, 256}}};

struct Compiled {
    std::optional<gl::LinkedProgram> shared; ///< If unset, it comes through the cache on disk.
    bool is_new = false;
};

void adopt(gl::Device& device, const Paint& paint, Compiled compiled) {
    gl::LinkedProgram linked = compiled.shared ? std::move(*compiled.shared) : device.link(paint);
    linked.was_compiled = linked.was_compiled || compiled.is_new;
    device.adopt(paint, std::move(linked));
}

} // namespace

struct Precompiler::WorkerSide {
    explicit WorkerSide(Gpu& gpu)
        : first(gpu.egl()), options(gpu.device().options()),
          is_software(gpu.device().capabilities().is_software) {}

    /// Null if the driver gives no second context.
    gl::Device* device() {
        if (!std::exchange(has_tried, true)) {
            try {
                context.emplace(first, is_software);
                opened.emplace(options);
            } catch (const Error& error) {
                log_line(fmt::format("{}; compiling between frames instead", error.what()));
            }
        }
        return opened ? &*opened : nullptr;
    }

    std::optional<Compiled> compile(const gl::DrawState& state) {
        if (device() == nullptr) {
            return std::nullopt;
        }
        try {
            gl::LinkedProgram linked = opened->link(state.paint());
            state.draw_once(*opened, linked.program);
            // Another context may use an object only once the work on it is complete.
            glFinish();
            Compiled compiled{.is_new = linked.was_compiled};
            if (context->shares_programs()) {
                compiled.shared.emplace(std::move(linked));
            }
            return compiled;
        } catch (const Error&) {
            return std::nullopt;
        }
    }

    void close() {
        opened.reset();
        context.reset();
    }

    const gl::EglContext& first;
    gl::DeviceOptions options;
    bool is_software;
    bool has_tried = false;
    std::optional<gl::SecondContext> context;
    std::optional<gl::Device> opened;
};

Precompiler::Precompiler(wl_event_loop* loop, Gpu& gpu)
    : gpu_(gpu), side_(std::make_shared<WorkerSide>(gpu)),
      end_of_pause_(loop, [this] { warm_next_expected(); }),
      next_step_(loop, [this] { take_step(); }),
      worker_(loop, "scrim-worker", [side = side_] { side->close(); }) {}

bool Precompiler::is_warm(const gl::DrawState& state) {
    bool has_files = true;
    state.paint().for_each_input([&](const Input& input) {
        has_files = has_files && (!input.asset || gpu_.device().has_texture(*input.asset));
    });
    return gpu_.device().has_drawn(state.paint(), state.key()) && has_files;
}

void Precompiler::warm(std::vector<gl::DrawState> states, std::function<void()> done) {
    std::erase_if(states, [this](const gl::DrawState& state) { return is_warm(state); });
    if (states.empty()) {
        done();
    } else {
        compile_from(0, std::make_shared<Warming>(Warming{std::move(states), std::move(done)}));
    }
}

/// One job at a time, so that others' jobs come in between.
void Precompiler::compile_from(std::size_t index, const std::shared_ptr<Warming>& warming) {
    const std::vector<gl::DrawState>& states = warming->states;
    while (index < states.size() &&
           gpu_.device().has_drawn(states[index].paint(), states[index].key())) {
        ++index;
    }
    if (index == states.size()) {
        on_a_later_turn([this, warming] { draw_from(0, warming); }, pause_for_driver_cache);
        return;
    }
    worker_.run([side = side_, state = states[index]] { return side->compile(state); },
                [this, index, warming](std::future<std::optional<Compiled>>& result) {
                    contained([&] {
                        if (std::optional<Compiled> compiled = result.get()) {
                            adopt(gpu_.device(), warming->states[index].paint(),
                                  std::move(*compiled));
                        }
                    });
                    compile_from(index + 1, warming);
                });
}

void Precompiler::draw_from(std::size_t index, const std::shared_ptr<Warming>& warming) {
    contained([&] { gl::warm_up(gpu_.device(), warming->states[index]); });
    gpu_.device().tidy();
    if (index + 1 == warming->states.size()) {
        warming->done();
    } else {
        on_a_later_turn([this, index, warming] { draw_from(index + 1, warming); },
                        pause_between_steps);
    }
}

void Precompiler::check(std::vector<DefinitionPtr> filters,
                        std::function<void(std::exception_ptr)> done) {
    if (filters.empty()) {
        done(nullptr);
        return;
    }
    const DefinitionPtr filter = filters.front();
    filters.erase(filters.begin());
    const auto go_on_after = [this, rest = std::move(filters),
                              done = std::move(done)](const std::function<void()>& checking) {
        try {
            checking();
        } catch (...) {
            done(std::current_exception());
            return;
        }
        check(rest, done);
    };
    worker_.run(
        [side = side_, filter, mesh_warps = gpu_.device().options().mesh_warps] {
            gl::Device* const device = side->device();
            if (device != nullptr) {
                device->set_mesh_warps(mesh_warps);
                check_filter(*device, filter);
                device->forget_programs();
            }
            return device != nullptr;
        },
        [this, filter, go_on_after](std::future<bool>& result) {
            const std::shared_future<bool> was_checked = result.share();
            on_a_later_turn(
                [this, filter, go_on_after, was_checked] {
                    go_on_after([&] {
                        if (!was_checked.get()) {
                            check_filter(gpu_.device(), filter);
                        }
                    });
                },
                pause_between_steps);
        });
}

void Precompiler::expect(EffectUse use, bool fades_in) {
    const auto add = [&] {
        if (fades_in) {
            expected_.push_back(sample_change(use));
            return;
        }
        SceneChange change = sample_change(use);
        change.start.reset();
        for (const Size size : sizes_of_each_kind) {
            change.end.size = size;
            expected_.push_back(change);
        }
    };
    add();
    if (gpu_.dmabuf() != nullptr) {
        use.channels = Channels::Rgba;
        add();
    }
    while (expected_.size() > most_expected) {
        expected_.pop_front();
    }
    if (!is_warming_expected_) {
        warm_next_expected();
    }
}

void Precompiler::put_off_expected(std::chrono::milliseconds pause) {
    is_warming_expected_ = true;
    end_of_pause_.start(pause);
}

void Precompiler::warm_next_expected() {
    is_warming_expected_ = !expected_.empty();
    if (!is_warming_expected_) {
        return;
    }
    worker_.run(
        [change = std::move(expected_.front()), options = gpu_.device().plan_options(),
         by_size = gpu_.device().capabilities().is_software] {
            return rehearse({change}, options, by_size);
        },
        [this](std::future<Rehearsal>& result) {
            std::vector<gl::DrawState> states;
            contained([&] { states = result.get().states; });
            warm(std::move(states), [this] { warm_next_expected(); });
        });
    expected_.pop_front();
}

void Precompiler::on_a_later_turn(std::function<void()> step, std::chrono::milliseconds pause) {
    steps_.push_back(std::move(step));
    next_step_.start(pause);
}

void Precompiler::take_step() {
    const std::function<void()> step = std::move(steps_.front());
    steps_.pop_front();
    contained(step);
    if (!steps_.empty()) {
        next_step_.start(pause_between_steps);
    }
}

} // namespace scrim
