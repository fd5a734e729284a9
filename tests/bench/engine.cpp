#include "tests/bench/engine.hpp"

#include "filters/gl/egl_context.hpp"
#include "filters/renderer.hpp"
#include "tests/bench/scenarios.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/system_calls.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <chrono>
#include <cmath>

namespace scrim::bench {
namespace {

struct Options {
    std::string drm_node;
    int frames = 30;
    bool quality = true;
};

enum class Wall { Rgb, Nv12, Nv12OnPlane };

/// One benchmark: a scenario, and how it is varied.
struct Case {
    Scenario scenario;
    bool effects = true;
    int magnification = 1; ///< Of the layout. Sigma stays, so the blur's grid gets no coarser.
    int sigma = usual_sigma;
    std::string method; ///< If set, the top pane's blur uses it.
    Wall wall = Wall::Rgb;
    bool skips_kernels = false;
};

/// An output whose windows' pixels are already on the GPU, as those of dma-buf clients are.
class Output {
public:
    Output(gl::Device& device, Size size)
        : scene{.size = size}, target(size),
          renderer(device, [](const std::string& why) { throw std::runtime_error(why); }),
          device_(device) {}

    SceneWindow& add(const Picture& picture, Box box) {
        const GLuint texture = textures_.emplace_back(gl::upload_picture(picture)).get();
        return scene.windows.emplace_back(
            window_at(textures_.size(), box, picture.rgba[3] == 255, texture));
    }
    /// Grey, since the cost of video does not depend on its colours.
    void add_nv12(bool on_plane) {
        const std::vector<std::uint8_t> grey(Box::of(scene.size).pixels(), 128);
        const auto plane = [&](Size size, GLenum channels) {
            const gl::TextureFormat format{static_cast<GLint>(channels), GL_UNSIGNED_BYTE,
                                           channels};
            return textures_.emplace_back(gl::allocate_texture(size, format, grey.data())).get();
        };
        const GLuint luma = plane(scene.size, GL_LUMINANCE);
        const GLuint chroma = plane(subsampled(scene.size, {2, 2}), GL_LUMINANCE_ALPHA);
        gl::filter_finely(device_.capabilities(), chroma);
        Layer& layer =
            scene.windows.emplace_back(window_at(1, Box::of(scene.size), true, luma)).layers[0];
        layer.yuv = {.cb_texture = chroma, .y = {1}, .cb = {1}, .cr = {0, 0, 0, 1}};
        scene.planes.assign(on_plane ? 1 : 0, {layer.id, layer.bounds});
    }
    void frame() {
        renderer.draw(target, Transform::Normal, renderer.update(scene));
        glFinish();
    }

    Scene scene;
    gl::Framebuffer target;
    Renderer renderer;

private:
    gl::Device& device_;
    std::vector<gl::TextureHandle> textures_;
};

std::string blur_chain(int sigma, const std::string& method) {
    return fmt::format("blur({}px, method={})", sigma, method);
}

/// Moves a white 7x7 square diagonally over 16 pixels. Notes by how much the sum of the blurred
/// light changes, and how far its centre strays from the square's.
void note_stability(gl::Device& device, int sigma, const std::string& method,
                    benchmark::UserCounters& counters) {
    constexpr int side = 192;
    Output output(device, {side, side});
    output.scene.content = effect_of(blur_chain(sigma, method));
    SceneWindow& square = output.add(test::solid({7, 7}, {1, 1, 1}), {84, 84, 7, 7});
    std::vector<double> sums;
    double stray = 0;
    for (int step = 0; step <= 16; ++step) {
        const Box box{84 + step, 84 + step, 7, 7};
        square = window_at(square.id, box, true, square.layers[0].texture);
        output.frame();
        const Picture seen = output.target.picture();
        double sum = 0;
        Point moment;
        for (int y = 0; y < side; ++y) {
            for (int x = 0; x < side; ++x) {
                const double level = seen.at(x, y)[1];
                sum += level;
                moment = {moment.x + level * (x - box.x - 3), moment.y + level * (y - box.y - 3)};
            }
        }
        sums.push_back(sum);
        stray = std::max({stray, std::abs(moment.x / sum), std::abs(moment.y / sum)});
    }
    counters[fmt::format("flicker-{}", sigma)] =
        100 * (percentile(sums, 1) / percentile(sums, 0) - 1);
    counters[fmt::format("stray-{}", sigma)] = stray;
}

class Drawing {
public:
    Drawing(int drm_fd, Options options) : options_(std::move(options)), context_(drm_fd) {
        benchmark::AddCustomContext("gpu", device_.capabilities().renderer);
    }

    void add(const std::string& name, const Case& which) {
        const auto run = [this, which](benchmark::State& state) {
            try {
                measure(state, which);
            } catch (const std::exception& error) {
                failed = true;
                state.SkipWithError(error.what());
            }
        };
        benchmark::RegisterBenchmark(name.c_str(), run)
            ->Iterations(options_.frames)
            ->MeasureProcessCPUTime()
            ->UseRealTime()
            ->Unit(benchmark::kMillisecond);
    }

    bool failed = false;

private:
    void arrange(Output& output, const Case& which) {
        Picture& wall = wallpapers_[which.magnification];
        if (wall.rgba.empty()) {
            wall = wallpaper(output.scene.size);
        }
        if (which.wall == Wall::Rgb) {
            output.add(wall, Box::of(wall.size()));
        } else {
            output.add_nv12(which.wall == Wall::Nv12OnPlane);
        }
        for (const Pane& pane : which.scenario.panes) {
            const int by = which.magnification;
            const Box box{pane.box().x * by, pane.box().y * by, pane.size.width * by,
                          pane.size.height * by};
            SceneWindow& window = output.add(test::solid(box.size(), pane.colour()), box);
            if (which.effects) {
                (pane.is_modal ? window.surround : window.backdrop) =
                    effect_of(which.method.empty() ? pane.chain(which.sigma)
                                                   : blur_chain(which.sigma, which.method));
            }
        }
        if (which.effects && which.scenario.blooms) {
            output.scene.content = effect_of(bloom_chain);
        }
    }

    /// The same frame with only the passes that read the picture and show the result. No kernel,
    /// however clever, can be quicker. What it draws is wrong.
    void measure_floor(benchmark::State& state, Output& output, Plan plan) {
        gl::Executor executor(device_);
        std::erase_if(plan.passes, [&](const Pass& pass) {
            return plan.textures[pass.target].label.find("blur ") != std::string::npos;
        });
        const auto frame = [&] {
            executor.run(plan, &output.target);
            glFinish();
        };
        frame();
        while (state.KeepRunning()) {
            frame();
        }
        state.counters["passes"] = static_cast<double>(plan.passes.size());
    }

    void measure(benchmark::State& state, const Case& which) {
        const int by = which.magnification;
        Output output(device_, {full_hd.width * by, full_hd.height * by});
        arrange(output, which);
        const auto& windows = output.scene.windows;
        const SceneWindow& moving = which.scenario.wall_redraws ? windows.front() : windows.back();
        const Box damage = which.scenario.damage.value_or(Box::of(moving.geometry.size()));
        const auto frame_ms = [&] {
            const auto start = std::chrono::steady_clock::now();
            output.renderer.damage(moving.id, damage);
            output.frame();
            const auto spent = std::chrono::steady_clock::now() - start;
            return std::chrono::duration<double, std::milli>(spent).count();
        };
        frame_ms();
        frame_ms();
        if (which.skips_kernels) {
            measure_floor(state, output, output.renderer.last_plan());
            return;
        }
        std::vector<double> times;
        while (state.KeepRunning()) {
            times.push_back(frame_ms());
        }

        const Cost cost = cost_of(output.renderer.last_plan());
        state.counters["p99"] = percentile(times, 0.99);
        state.counters["passes"] = static_cast<double>(cost.passes);
        state.counters["pixels"] = static_cast<double>(cost.pixels_shaded);
        state.counters["bytes"] = static_cast<double>(cost.bytes_moved);
        state.counters["tile-bytes"] = static_cast<double>(cost.tile_bytes_moved);
        state.counters["textures"] = static_cast<double>(output.renderer.texture_bytes());
        if (!options_.quality || which.wall != Wall::Rgb) {
            return;
        }
        if (which.effects && which.scenario.has_effect() && by == 1 && which.sigma == usual_sigma) {
            state.counters["dB"] = judge_.decibels(which.scenario, output.target.picture());
        }
        if (!which.method.empty()) {
            note_stability(device_, 8, which.method, state.counters);
            note_stability(device_, usual_sigma, which.method, state.counters);
        }
    }

    Options options_;
    gl::EglContext context_;
    gl::Device device_;
    std::map<int, Picture> wallpapers_;
    Judge judge_;
};

void register_drawing(Drawing& drawing) {
    for (const Scenario& scenario : scenarios()) {
        const std::string& name = scenario.name;
        drawing.add("scene/" + name, {scenario});
        if (scenario.has_effect()) {
            drawing.add("plain/" + name, {.scenario = scenario, .effects = false});
        }
        if (scenario.has_effect() && scenario.wall_redraws) {
            drawing.add("floor/" + name, {.scenario = scenario, .skips_kernels = true});
        }
        if (name == "video" || name == "modal-video") {
            drawing.add("4k/" + name, {.scenario = scenario, .magnification = 2});
            drawing.add("sigma-64/" + name, {.scenario = scenario, .sigma = 64});
        }
        if (name == "video") {
            for (const auto& [way, wall] :
                 {std::pair{"composed", Wall::Nv12}, {"on-plane", Wall::Nv12OnPlane}}) {
                drawing.add(fmt::format("nv12/{}/ui", way),
                            {.scenario = scenario, .effects = false, .wall = wall});
                drawing.add(fmt::format("nv12/{}/glass", way),
                            {.scenario = scenario, .wall = wall});
                drawing.add(fmt::format("nv12/{}/glass-4k", way),
                            {.scenario = scenario, .magnification = 2, .wall = wall});
            }
            for (const std::string method : {"auto", "gaussian", "dual", "kawase", "box"}) {
                drawing.add("method/" + method, {.scenario = scenario, .method = method});
            }
        }
    }
}

Options options_of(const std::vector<std::string>& arguments) {
    Options options;
    for (const std::string& argument : arguments) {
        const std::string value = argument.substr(argument.find('=') + 1);
        if (argument.starts_with("--drm=")) {
            options.drm_node = value;
        } else if (argument.starts_with("--frames=") && std::stoi(value) > 0) {
            options.frames = std::stoi(value);
        } else if (argument == "--no-quality") {
            options.quality = false;
        } else {
            throw std::runtime_error("cannot use \"" + argument + "\"; see --help");
        }
    }
    return options;
}

} // namespace
} // namespace scrim::bench

int main(int argc, char** argv) try {
    using namespace scrim;
    benchmark::Initialize(&argc, argv, [] {
        fmt::print("engine-bench [--drm=/dev/dri/renderD128] [--frames=30] [--no-quality]\n"
                   "and the options of Google Benchmark:\n");
        benchmark::PrintDefaultHelp();
    });
    const bench::Options options = bench::options_of({argv + 1, argv + argc});
    std::optional<Descriptor> node;
    if (const char* path = options.drm_node.c_str(); *path != '\0') {
        node.emplace(test::checked(open(path, O_RDWR | O_CLOEXEC), path));
    }
    bench::Drawing drawing(node ? node->get() : -1, options);
    bench::register_drawing(drawing);
    bench::register_planning();
    return benchmark::RunSpecifiedBenchmarks() == 0 || drawing.failed ? 1 : 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "engine-bench: {}\n", error.what());
    return 1;
}
