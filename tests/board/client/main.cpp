// Usage: dmabuf-client APP_ID XR24|YUYV|NV12|shm WIDTH HEIGHT
// A window of dma-bufs. Each line `FILE X Y WIDTH HEIGHT` on stdin shows the raw pixels of FILE
// with that damage, and is answered by `shown FILE` once the compositor has used the frame.
// It also prints `global INTERFACE` for each global, and its input.

#include "linux-dmabuf-unstable-v1-client-protocol.h"
#include "tests/board/client/dumb_buffer.hpp"
#include "tests/board/client/input_report.hpp"
#include "xdg-shell-client-protocol.h"

#include <drm_fourcc.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <iostream>
#include <list>
#include <memory>
#include <sstream>

namespace scrim {
namespace {

void require(bool condition, const char* complaint) {
    if (!condition) {
        throw std::runtime_error(complaint);
    }
}

/// Its protocol objects end with the connection.
class Window {
public:
    Window(const char* app_id, std::uint32_t format, bool as_shm, Size size)
        : format_(format), as_shm_(as_shm), size_(size) {
        require(display_ != nullptr, "no compositor answers");
        static const wl_registry_listener registry_listener{.global = take_global,
                                                            .global_remove = ignore};
        wl_registry_add_listener(wl_display_get_registry(display_.get()), &registry_listener, this);
        wl_display_roundtrip(display_.get());
        require(compositor_ && shell_ && dmabuf_, "xdg-shell or linux-dmabuf is not offered");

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
    }

    void serve() {
        std::array<pollfd, 2> sources{{{.fd = wl_display_get_fd(display_.get()), .events = POLLIN},
                                       {.fd = STDIN_FILENO, .events = POLLIN}}};
        while (wl_display_flush(display_.get()), poll(sources.data(), sources.size(), -1) > 0) {
            if (sources[0].revents != 0) {
                dispatch();
            }
            if (sources[1].revents != 0) {
                std::string line;
                if (!std::getline(std::cin, line)) {
                    return;
                }
                show(line);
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
        bind(self.dmabuf_, zwp_linux_dmabuf_v1_interface, 3);
        bind(self.shm_, wl_shm_interface, 1);
        bind(self.shell_, xdg_wm_base_interface, 1);
        if (wl_seat* seat = nullptr; bind(seat, wl_seat_interface, 1)) {
            report_input(seat);
        }
    }

    void dispatch() { require(wl_display_dispatch(display_.get()) >= 0, "the connection ended"); }

    DumbBuffer& free_buffer() {
        const auto found = std::ranges::find(buffers_, false, &DumbBuffer::busy);
        return found != buffers_.end()
                   ? *found
                   : buffers_.emplace_back(dmabuf_, as_shm_ ? shm_ : nullptr, size_, format_);
    }

    void show(const std::string& line) {
        Box damage;
        std::istringstream words(line);
        words >> file_ >> damage.x >> damage.y >> damage.width >> damage.height;
        require(!words.fail(), "expected FILE X Y WIDTH HEIGHT");
        wl_surface_attach(surface_, free_buffer().load(file_), 0, 0);
        wl_surface_damage_buffer(surface_, damage.x, damage.y, damage.width, damage.height);
        static const wl_callback_listener frame_listener{
            .done = [](void* self, wl_callback* callback, std::uint32_t) {
                wl_callback_destroy(callback);
                std::cout << "shown " << static_cast<Window*>(self)->file_ << '\n' << std::flush;
            }};
        wl_callback_add_listener(wl_surface_frame(surface_), &frame_listener, this);
        wl_surface_commit(surface_);
    }

    std::unique_ptr<wl_display, void (*)(wl_display*)> display_{wl_display_connect(nullptr),
                                                                wl_display_disconnect};
    std::uint32_t format_;
    bool as_shm_;
    Size size_;
    wl_shm* shm_ = nullptr;
    wl_compositor* compositor_ = nullptr;
    xdg_wm_base* shell_ = nullptr;
    zwp_linux_dmabuf_v1* dmabuf_ = nullptr;
    wl_surface* surface_ = nullptr;
    bool configured_ = false;
    std::list<DumbBuffer> buffers_;
    std::string file_;
};

} // namespace
} // namespace scrim

int main(int argc, char** argv) try {
    scrim::require(argc == 5, "usage: dmabuf-client APP_ID XR24|YUYV|NV12|shm WIDTH HEIGHT");
    // A line read ahead into a buffer would be hidden from poll.
    setvbuf(stdin, nullptr, _IONBF, 0);
    const bool as_shm = std::string_view(argv[2]) == "shm";
    const std::string format = as_shm ? "XR24" : argv[2];
    scrim::require(format == "XR24" || format == "YUYV" || format == "NV12", "unknown format");
    scrim::Window(argv[1], fourcc_code(format[0], format[1], format[2], format[3]), as_shm,
                  {std::stoi(argv[3]), std::stoi(argv[4])})
        .serve();
} catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
}
