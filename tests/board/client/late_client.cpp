// Usage: late-client APP-ID WIDTH HEIGHT
// A client with explicit sync, whose frames are numbered from 1. It prints "shown N" at a frame's
// callback, or "early N" if its acquire point has not passed by then. It takes these lines, and
// answers each with "done" and the line:
//   ready FILE     commits those XRGB pixels, with a point that has passed
//   promised FILE  the same with a point that has no fence yet
//   fenced FILE    the same with a point whose fence, from vgem, is still pending
//   memory FILE    as `ready`, but in shared memory
//   flood FILE     as `promised`, a hundred times
//   signal         lets the last frame's point pass
//   unsync         destroys the surface's sync object
//   close          destroys the window
//   released WORD  prints "released WORD:" and the frames whose release points have passed

#include "compositor/wlr/features/features.hpp"

#include <iostream>

#if SCRIM_WLR_HAS_EXPLICIT_SYNC

#include "tests/board/client/dumb_buffer.hpp"
#include "tests/board/client/timeline.hpp"
#include "tests/support/windows.hpp"

#include <linux-dmabuf-unstable-v1-client-protocol.h>

#include <drm_fourcc.h>
#include <poll.h>

#include <fstream>

namespace scrim::test {
namespace {

struct Frame {
    int number;
    std::unique_ptr<DumbBuffer> buffer;
    Timeline acquire;
    Timeline release;
};

class LateClient {
public:
    LateClient(const std::string& app_id, Size size)
        : size_(size), window_(std::in_place, client, ToplevelOptions{.app_id = app_id}),
          sync_(wp_linux_drm_syncobj_manager_v1_get_surface(sync_manager(client), window_->get()),
                wp_linux_drm_syncobj_surface_v1_destroy) {}

    void obey(const std::string& verb, const std::string& word) {
        if (verb == "signal") {
            frames_.back().acquire.signal();
        } else if (verb == "unsync") {
            sync_.reset();
        } else if (verb == "close") {
            window_.reset();
        } else if (verb == "released") {
            std::string line = "released " + word + ":";
            for (const Frame& frame : frames_) {
                line += frame.release.has_passed() ? " " + std::to_string(frame.number) : "";
            }
            std::cout << line << '\n' << std::flush;
        } else {
            const Frame& frame = draw(verb, word);
            for (int i = 0; i < (verb == "flood" ? 100 : 1); ++i) {
                commit(frame);
            }
        }
    }

    Client client{"/run/scrim/wayland-0"};

private:
    Frame& draw(const std::string& how, const std::string& file) {
        std::vector<std::uint8_t> pixels(std::filesystem::file_size(file));
        std::ifstream(file).read(reinterpret_cast<char*>(pixels.data()), std::ssize(pixels));
        auto buffer = std::make_unique<DumbBuffer>(
            client.global<zwp_linux_dmabuf_v1>(zwp_linux_dmabuf_v1_interface, 3),
            how == "memory" ? client.global<wl_shm>(wl_shm_interface) : nullptr, size_,
            DRM_FORMAT_XRGB8888);
        buffer->fill(pixels);
        Frame& frame =
            frames_.emplace_back(Frame{static_cast<int>(frames_.size()) + 1, std::move(buffer),
                                       Timeline(client), Timeline(client)});
        if (how == "fenced") {
            frame.acquire.add_pending_fence();
        } else if (how == "ready" || how == "memory") {
            frame.acquire.signal();
        }
        return frame;
    }

    void commit(const Frame& frame) {
        static constexpr wl_callback_listener listener{.done = [](void* data, wl_callback* callback,
                                                                  std::uint32_t) {
            const auto& shown = *static_cast<const Frame*>(data);
            std::cout << (shown.acquire.has_passed() ? "shown " : "early ") << shown.number << '\n'
                      << std::flush;
            wl_callback_destroy(callback);
        }};
        wl_surface* surface = window_->get();
        wl_callback_add_listener(wl_surface_frame(surface), &listener, const_cast<Frame*>(&frame));
        wl_surface_attach(surface, frame.buffer->get(), 0, 0);
        wl_surface_damage_buffer(surface, 0, 0, size_.width, size_.height);
        wp_linux_drm_syncobj_surface_v1_set_acquire_point(sync_.get(), frame.acquire.get(), 0,
                                                          Timeline::point);
        wp_linux_drm_syncobj_surface_v1_set_release_point(sync_.get(), frame.release.get(), 0,
                                                          Timeline::point);
        wl_surface_commit(surface);
    }

    Size size_;
    std::list<Frame> frames_;
    std::optional<Toplevel> window_;
    Proxy<wp_linux_drm_syncobj_surface_v1> sync_;
};

/// Unbuffered, so that poll tells whether there is another. Empty at the end.
std::string read_line() {
    std::string line;
    for (char letter = 0; read(STDIN_FILENO, &letter, 1) == 1 && letter != '\n';) {
        line += letter;
    }
    return line;
}

void run(LateClient& late) {
    for (;;) {
        std::array waits{pollfd{.fd = STDIN_FILENO, .events = POLLIN},
                         pollfd{.fd = wl_display_get_fd(late.client.display()), .events = POLLIN}};
        checked(poll(waits.data(), waits.size(), -1), "poll");
        if (waits[0].revents == 0) {
            checked(wl_display_dispatch(late.client.display()), "reading events");
            continue;
        }
        const std::string line = read_line();
        if (line.empty()) {
            return;
        }
        late.obey(line.substr(0, line.find(' ')), line.substr(line.find(' ') + 1));
        late.client.roundtrip();
        std::cout << "done " << line << '\n' << std::flush;
    }
}

} // namespace
} // namespace scrim::test

int main(int argc, char** argv) try {
    if (argc != 4) {
        throw std::runtime_error("usage: late-client APP-ID WIDTH HEIGHT");
    }
    scrim::test::LateClient late(argv[1], {std::stoi(argv[2]), std::stoi(argv[3])});
    scrim::test::run(late);
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << "\nended\n";
    return 1;
}

#else

int main() {
    std::cerr << "this wlroots has no explicit sync\nended\n";
    return 1;
}

#endif
