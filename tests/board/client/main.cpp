// Usage: board-client APP_ID KIND WIDTH HEIGHT
// A window drawn with GL if KIND is `gl`, and else with the buffers that canvas.hpp names.
// It prints `global INTERFACE` for each global, and its input. It obeys these lines on stdin:
//   FILE X Y WIDTH HEIGHT  shows the raw pixels of FILE with that damage, and answers `shown FILE`
//                          once the compositor has used the frame
//   animate                commits the last picture again after every frame
//   report                 prints dma-buf and presentation feedback from now on
//   count WORD             answers `busy WORD N`, for the buffers that are not yet released

#include "linux-dmabuf-unstable-v1-client-protocol.h"
#include "played-buffers-client-protocol.h"
#include "presentation-time-client-protocol.h"
#include "tests/board/client/canvas.hpp"
#include "tests/board/client/feedback_report.hpp"
#include "tests/board/client/input_report.hpp"
#include "xdg-shell-client-protocol.h"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <memory>
#include <sstream>
#include <vector>

namespace scrim {
namespace {

/// Its protocol objects end with the connection.
class Window {
public:
    Window(const char* app_id, std::string_view kind, Size size) : size_(size) {
        require(display_ != nullptr, "no compositor answers");
        static const wl_registry_listener registry_listener{.global = take_global,
                                                            .global_remove = ignore};
        wl_registry_add_listener(wl_display_get_registry(display_.get()), &registry_listener, this);
        wl_display_roundtrip(display_.get());
        require(compositor_ && shell_, "xdg-shell is not offered");

        surface_ = wl_compositor_create_surface(compositor_);
        xdg_surface* role = xdg_wm_base_get_xdg_surface(shell_, surface_);
        static const xdg_surface_listener role_listener{
            .configure = [](void* self, xdg_surface* configured, std::uint32_t serial) {
                xdg_surface_ack_configure(configured, serial);
                static_cast<Window*>(self)->configured_ = true;
            }};
        xdg_surface_add_listener(role, &role_listener, this);
        xdg_toplevel_set_app_id(xdg_surface_get_toplevel(role), app_id);
        wl_surface_commit(surface_);
        while (!configured_) {
            dispatch();
        }
        canvas_ = kind == "gl" ? gl_canvas(display_.get(), surface_, size)
                               : buffer_canvas(kind, makers_, surface_, size);
    }

    void serve() {
        std::array<pollfd, 2> sources{{{.fd = wl_display_get_fd(display_.get()), .events = POLLIN},
                                       {.fd = STDIN_FILENO, .events = POLLIN}}};
        // EGL reads from the connection too, and leaves our events in the queue.
        while (wl_display_dispatch_pending(display_.get()), wl_display_flush(display_.get()),
               poll(sources.data(), sources.size(), -1) > 0) {
            if (sources[0].revents != 0) {
                dispatch();
            }
            if (sources[1].revents != 0) {
                std::string line;
                if (!std::getline(std::cin, line)) {
                    return;
                }
                obey(line);
            }
        }
    }

private:
    static void take_global(void* data, wl_registry* registry, std::uint32_t name,
                            const char* offered, std::uint32_t) {
        std::cout << "global " << offered << '\n' << std::flush;
        auto& self = *static_cast<Window*>(data);
        const auto bind = [&]<class T>(T*& object, const wl_interface& wanted, int version) {
            const bool matches = std::string_view(offered) == wanted.name;
            if (matches) {
                object = static_cast<T*>(wl_registry_bind(registry, name, &wanted, version));
            }
            return matches;
        };
        bind(self.compositor_, wl_compositor_interface, 4);
        bind(self.makers_.dmabuf, zwp_linux_dmabuf_v1_interface, 4);
        bind(self.presentation_, wp_presentation_interface, 1);
        bind(self.makers_.shm, wl_shm_interface, 1);
        bind(self.makers_.played, played_buffers_interface, 1);
        bind(self.shell_, xdg_wm_base_interface, 1);
        if (wl_seat* seat = nullptr; bind(seat, wl_seat_interface, 1)) {
            report_input(seat);
        }
    }

    void dispatch() { require(wl_display_dispatch(display_.get()) >= 0, "the connection ended"); }

    void obey(const std::string& line) {
        if (line == "animate") {
            animating_ = true;
            commit(Box::of(size_));
        } else if (line == "report") {
            reporting_ = true;
            report_tranches(makers_.dmabuf, surface_);
        } else if (line.starts_with("count ")) {
            wl_display_roundtrip(display_.get());
            std::cout << "busy" << line.substr(line.find(' ')) << ' ' << canvas_->busy_buffers()
                      << '\n'
                      << std::flush;
        } else {
            Box damage;
            std::istringstream words(line);
            words >> file_ >> damage.x >> damage.y >> damage.width >> damage.height;
            require(!words.fail(), "expected FILE X Y WIDTH HEIGHT");
            pixels_.resize(std::filesystem::file_size(file_));
            std::ifstream(file_).read(reinterpret_cast<char*>(pixels_.data()), std::ssize(pixels_));
            commit(damage);
        }
    }

    void commit(Box damage) {
        static const wl_callback_listener frame_listener{
            .done = [](void* self, wl_callback* callback, std::uint32_t) {
                wl_callback_destroy(callback);
                static_cast<Window*>(self)->after_frame();
            }};
        wl_callback_add_listener(wl_surface_frame(surface_), &frame_listener, this);
        if (reporting_) {
            report_presentation(presentation_, surface_);
        }
        canvas_->commit(pixels_, damage);
    }

    void after_frame() {
        if (animating_) {
            commit(Box::of(size_));
        } else {
            std::cout << "shown " << file_ << '\n' << std::flush;
        }
    }

    std::unique_ptr<wl_display, void (*)(wl_display*)> display_{wl_display_connect(nullptr),
                                                                wl_display_disconnect};
    Size size_;
    BufferMakers makers_;
    wl_compositor* compositor_ = nullptr;
    xdg_wm_base* shell_ = nullptr;
    wp_presentation* presentation_ = nullptr;
    wl_surface* surface_ = nullptr;
    bool configured_ = false;
    bool animating_ = false;
    bool reporting_ = false;
    std::unique_ptr<Canvas> canvas_;
    std::string file_;
    std::vector<std::uint8_t> pixels_;
};

} // namespace
} // namespace scrim

int main(int argc, char** argv) try {
    scrim::require(argc == 5, "usage: board-client APP_ID KIND WIDTH HEIGHT");
    // A line read ahead into a buffer would be hidden from poll.
    setvbuf(stdin, nullptr, _IONBF, 0);
    scrim::Window(argv[1], argv[2], {std::stoi(argv[3]), std::stoi(argv[4])}).serve();
} catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
}
