#pragma once

#include "filters/base/geometry.hpp"

#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>
#include <string_view>

struct played_buffers;
struct wl_display;
struct wl_shm;
struct wl_surface;
struct zwp_linux_dmabuf_v1;

namespace scrim {

inline void require(bool condition, const char* complaint) {
    if (!condition) {
        throw std::runtime_error(complaint);
    }
}

/// The globals through which buffers are shared. Null if not offered.
struct BufferMakers {
    wl_shm* shm = nullptr;
    zwp_linux_dmabuf_v1* dmabuf = nullptr;
    played_buffers* played = nullptr;
};

/// One way to get raw pixels onto a surface.
class Canvas {
public:
    virtual ~Canvas() = default;
    virtual void commit(std::span<const std::uint8_t> pixels, Box damage) = 0;
    /// How many of its buffers the compositor has not released.
    virtual int busy_buffers() const = 0;
};

/// `kind` is the code of a dma-buf's format, shm, or played or played-bottom-first.
std::unique_ptr<Canvas> buffer_canvas(std::string_view kind, const BufferMakers& makers,
                                      wl_surface* surface, Size size);
/// Draws RGBA pixels through the system's EGL, and prints `renderer NAME`.
std::unique_ptr<Canvas> gl_canvas(wl_display* display, wl_surface* surface, Size size);

} // namespace scrim
