// Usage: timing-client SCENE WIDTH HEIGHT PIXELS COMPOSITOR [ARGUMENT...]
// Starts a compositor that will listen on WAYLAND_DISPLAY, and shows it the XRGB8888 file PIXELS.
// SCENE is `window`, or `glass` for a wallpaper under a translucent window of 800x600.
// It prints `start MS`, from the exec until that was presented, and then obeys lines on stdin:
//   camera COUNT  commits frames at every phase of the refresh, whatever the compositor says
//   follow COUNT  commits a frame at each frame callback
//   end           stops the compositor, and prints `end`
// The first two print their name, the refreshes that passed for each frame presented, and the
// milliseconds from each such frame's commit to its presentation.

#include "presentation-time-client-protocol.h"
#include "tests/board/client/canvas.hpp"
#include "tests/board/client/input_report.hpp"
#include "wlr-layer-shell-unstable-v1-client-protocol.h"
#include "xdg-shell-client-protocol.h"

#include <poll.h>
#include <spawn.h>
#include <sys/inotify.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <deque>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>
#include <vector>

namespace scrim {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;
using Milliseconds = std::chrono::duration<double, std::milli>;

class Compositor {
public:
    explicit Compositor(char** command) {
        const char* folder = std::getenv("XDG_RUNTIME_DIR");
        require(folder != nullptr && inotify_add_watch(new_files_, folder, IN_CREATE) >= 0,
                "cannot watch XDG_RUNTIME_DIR");
        // Its log must not come between our answers.
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
        const int fault = posix_spawnp(&pid_, *command, &actions, nullptr, command, environ);
        posix_spawn_file_actions_destroy(&actions);
        require(fault == 0, "cannot start the compositor");
    }
    Compositor(const Compositor&) = delete;
    Compositor& operator=(const Compositor&) = delete;
    ~Compositor() {
        kill(pid_, SIGTERM);
        waitpid(pid_, nullptr, 0);
        close(new_files_);
    }

    /// It sleeps until a file appears, since polling would take the only CPU from the compositor.
    wl_display* connect() const {
        wl_display* display = nullptr;
        for (bool is_near = false; (display = wl_display_connect(nullptr)) == nullptr;) {
            require(waitpid(pid_, nullptr, WNOHANG) == 0, "the compositor has ended");
            pollfd source{.fd = new_files_, .events = POLLIN};
            // A socket's file comes a moment before it listens.
            is_near = poll(&source, 1, is_near ? 5 : 1000) > 0;
            for (std::array<char, 4096> events{};
                 read(new_files_, events.data(), events.size()) > 0;) {
            }
        }
        return display;
    }

private:
    int new_files_ = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
    pid_t pid_ = 0;
};

/// Its protocol objects end with the connection.
class TimedScene {
public:
    TimedScene(wl_display* display, bool has_glass, Size size, const std::vector<char>& pixels)
        : display_(display, wl_display_disconnect) {
        static const wl_registry_listener listener{.global = take_global, .global_remove = ignore};
        wl_registry_add_listener(wl_display_get_registry(display), &listener, this);
        wl_display_roundtrip(display);
        require(compositor_ && shm_ && shell_ && presentation_ && (layers_ || !has_glass),
                "a protocol is not offered");
        static const xdg_wm_base_listener pings{
            .ping = [](void*, xdg_wm_base* shell, std::uint32_t serial) {
                xdg_wm_base_pong(shell, serial);
            }};
        xdg_wm_base_add_listener(shell_, &pings, nullptr);
        surface_ = has_glass ? open_wallpaper(size) : open_window("camera", size);
        buffer_ = buffer_of(size, WL_SHM_FORMAT_XRGB8888, pixels);
        if (has_glass) {
            constexpr Size glass_size{800, 600};
            const std::vector<char> quarter_white(std::size_t{4} * 800 * 600, 0x40);
            wl_surface* glass = open_window("glass", glass_size);
            show(glass, buffer_of(glass_size, WL_SHM_FORMAT_ARGB8888, quarter_white));
        }
    }

    /// Returns when it was presented.
    Clock::time_point show_first() {
        while (frames_.empty() || !frames_.back().presented) {
            commit();
            wait_for_feedback();
        }
        return *frames_.back().presented;
    }

    void play_camera(int count) {
        frames_.clear();
        // The golden ratio spreads any number of commits evenly over the refresh.
        const auto interval = std::chrono::duration_cast<Clock::duration>(period_ * 2.381966);
        for (Clock::time_point due = Clock::now(); count-- > 0;) {
            for (due += interval; Clock::now() < due;) {
                dispatch(due - Clock::now());
            }
            commit();
        }
        wait_for_feedback();
    }

    void follow_callbacks(int count) {
        frames_.clear();
        static const wl_callback_listener listener{
            .done = [](void* called, wl_callback* callback, std::uint32_t) {
                wl_callback_destroy(callback);
                *static_cast<bool*>(called) = true;
            }};
        while (count-- > 0) {
            bool called = false;
            wl_callback_add_listener(wl_surface_frame(surface_), &listener, &called);
            commit();
            while (!called) {
                dispatch();
            }
        }
        wait_for_feedback();
    }

    void report(const std::string& name) {
        std::erase_if(frames_, [](const Frame& frame) { return !frame.presented; });
        require(frames_.size() > 1, "too few frames were presented");
        const Milliseconds span = *frames_.back().presented - *frames_.front().presented;
        std::cout << name << ' ' << span / period_ / static_cast<double>(frames_.size() - 1);
        for (const Frame& frame : frames_) {
            std::cout << ' ' << Milliseconds(*frame.presented - frame.committed).count();
        }
        std::cout << '\n' << std::flush;
    }

private:
    struct Frame {
        TimedScene* scene;
        Clock::time_point committed;
        std::optional<Clock::time_point> presented;
    };

    static void take_global(void* data, wl_registry* registry, std::uint32_t name,
                            const char* offered, std::uint32_t) {
        auto& self = *static_cast<TimedScene*>(data);
        const auto bind = [&]<class T>(T*& object, const wl_interface& wanted) {
            if (std::string_view(offered) == wanted.name) {
                object = static_cast<T*>(wl_registry_bind(registry, name, &wanted, 1));
            }
        };
        bind(self.compositor_, wl_compositor_interface);
        bind(self.shm_, wl_shm_interface);
        bind(self.shell_, xdg_wm_base_interface);
        bind(self.layers_, zwlr_layer_shell_v1_interface);
        bind(self.presentation_, wp_presentation_interface);
    }

    void dispatch(Clock::duration patience = 1s) {
        wl_display_flush(display_.get());
        pollfd source{.fd = wl_display_get_fd(display_.get()), .events = POLLIN};
        patience = std::max(patience, Clock::duration());
        const timespec timeout{patience / 1s, patience % 1s / 1ns};
        require(ppoll(&source, 1, &timeout, nullptr) <= 0 ||
                    wl_display_dispatch(display_.get()) >= 0,
                "the connection ended");
    }

    wl_surface* configured(wl_surface* surface) {
        wl_surface_commit(surface);
        for (configured_surface_ = false; !configured_surface_;) {
            dispatch();
        }
        return surface;
    }

    wl_surface* open_window(const char* app_id, Size size) {
        wl_surface* surface = wl_compositor_create_surface(compositor_);
        xdg_surface* role = xdg_wm_base_get_xdg_surface(shell_, surface);
        static const xdg_surface_listener listener{
            .configure = [](void* self, xdg_surface* asked, std::uint32_t serial) {
                xdg_surface_ack_configure(asked, serial);
                static_cast<TimedScene*>(self)->configured_surface_ = true;
            }};
        xdg_surface_add_listener(role, &listener, this);
        xdg_toplevel* toplevel = xdg_surface_get_toplevel(role);
        xdg_toplevel_set_app_id(toplevel, app_id);
        // A tiling compositor lets a window of a fixed size float in the centre.
        xdg_toplevel_set_min_size(toplevel, size.width, size.height);
        xdg_toplevel_set_max_size(toplevel, size.width, size.height);
        return configured(surface);
    }

    wl_surface* open_wallpaper(Size size) {
        wl_surface* surface = wl_compositor_create_surface(compositor_);
        zwlr_layer_surface_v1* role = zwlr_layer_shell_v1_get_layer_surface(
            layers_, surface, nullptr, ZWLR_LAYER_SHELL_V1_LAYER_BACKGROUND, "video");
        static const zwlr_layer_surface_v1_listener listener{
            .configure =
                [](void* self, zwlr_layer_surface_v1* asked, std::uint32_t serial, std::uint32_t,
                   std::uint32_t) {
                    zwlr_layer_surface_v1_ack_configure(asked, serial);
                    static_cast<TimedScene*>(self)->configured_surface_ = true;
                },
            .closed = ignore};
        zwlr_layer_surface_v1_add_listener(role, &listener, this);
        zwlr_layer_surface_v1_set_size(role, size.width, size.height);
        return configured(surface);
    }

    /// Its pixels never change, so it may be committed again before it is released.
    wl_buffer* buffer_of(Size size, std::uint32_t format, const std::vector<char>& pixels) {
        const int memory = memfd_create("pixels", MFD_CLOEXEC);
        require(write(memory, pixels.data(), pixels.size()) == std::ssize(pixels),
                "cannot fill a buffer");
        wl_shm_pool* pool = wl_shm_create_pool(shm_, memory, static_cast<int>(pixels.size()));
        close(memory);
        return wl_shm_pool_create_buffer(pool, 0, size.width, size.height, 4 * size.width, format);
    }

    void show(wl_surface* surface, wl_buffer* buffer) {
        wl_surface_attach(surface, buffer, 0, 0);
        wl_surface_damage(surface, 0, 0, INT32_MAX, INT32_MAX);
        wl_surface_commit(surface);
        wl_display_flush(display_.get());
    }

    void commit() {
        static const wp_presentation_feedback_listener listener{
            .sync_output = ignore,
            .presented =
                [](void* data, auto*, std::uint32_t, std::uint32_t seconds,
                   std::uint32_t nanoseconds, std::uint32_t period, std::uint32_t, std::uint32_t,
                   std::uint32_t) {
                    auto& frame = *static_cast<Frame*>(data);
                    frame.presented = Clock::time_point(seconds * 1s + nanoseconds * 1ns);
                    frame.scene->period_ = period * 1ns;
                    --frame.scene->awaited_;
                },
            .discarded = [](void* frame, auto*) { --static_cast<Frame*>(frame)->scene->awaited_; }};
        frames_.push_back({this, Clock::now(), std::nullopt});
        wp_presentation_feedback_add_listener(wp_presentation_feedback(presentation_, surface_),
                                              &listener, &frames_.back());
        ++awaited_;
        show(surface_, buffer_);
    }

    void wait_for_feedback() {
        while (awaited_ > 0) {
            dispatch();
        }
    }

    std::unique_ptr<wl_display, void (*)(wl_display*)> display_;
    wl_compositor* compositor_ = nullptr;
    wl_shm* shm_ = nullptr;
    xdg_wm_base* shell_ = nullptr;
    zwlr_layer_shell_v1* layers_ = nullptr;
    wp_presentation* presentation_ = nullptr;
    wl_surface* surface_ = nullptr;
    wl_buffer* buffer_ = nullptr;
    bool configured_surface_ = false;
    std::deque<Frame> frames_;
    int awaited_ = 0;
    Clock::duration period_{};
};

void time_compositor(bool has_glass, Size size, const char* file, char** command) {
    std::vector<char> pixels(std::filesystem::file_size(file));
    std::ifstream(file).read(pixels.data(), std::ssize(pixels));
    const Clock::time_point started = Clock::now();
    const Compositor compositor(command);
    TimedScene scene(compositor.connect(), has_glass, size, pixels);
    const Milliseconds start = scene.show_first() - started;
    std::cout << "start " << start.count() << '\n' << std::flush;
    std::string order;
    for (int count = 0; std::cin >> order && order != "end" && std::cin >> count;) {
        order == "camera" ? scene.play_camera(count) : scene.follow_callbacks(count);
        scene.report(order);
    }
}

} // namespace
} // namespace scrim

int main(int argc, char** argv) try {
    scrim::require(argc > 5, "usage: timing-client SCENE WIDTH HEIGHT PIXELS COMPOSITOR...");
    scrim::time_compositor(std::string_view(argv[1]) == "glass",
                           {std::stoi(argv[2]), std::stoi(argv[3])}, argv[4], argv + 5);
    std::cout << "end\n";
} catch (const std::exception& error) {
    std::cout << "error " << error.what() << '\n';
    return 1;
}
