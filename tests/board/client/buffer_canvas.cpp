#include "tests/board/client/canvas.hpp"
#include "tests/board/client/dumb_buffer.hpp"
#include "tests/board/vendor/played_buffer.hpp"

#include <EGL/egl.h>
#include <drm_fourcc.h>

#include <algorithm>
#include <functional>
#include <list>

namespace scrim {
namespace {

template <class Buffer>
class BufferCanvas : public Canvas {
public:
    template <class... Arguments>
    explicit BufferCanvas(wl_surface* surface, Arguments... of_a_buffer)
        : surface_(surface), add_buffer_([this, of_a_buffer...]() -> Buffer& {
              return buffers_.emplace_back(of_a_buffer...);
          }) {}

    void commit(std::span<const std::uint8_t> pixels, Box damage) override {
        const auto found = std::ranges::find(buffers_, false, &Buffer::busy);
        Buffer& buffer = found != buffers_.end() ? *found : add_buffer_();
        buffer.fill(pixels);
        wl_surface_attach(surface_, buffer.get(), 0, 0);
        wl_surface_damage_buffer(surface_, damage.x, damage.y, damage.width, damage.height);
        wl_surface_commit(surface_);
    }

    int busy_buffers() const override {
        return static_cast<int>(std::ranges::count(buffers_, true, &Buffer::busy));
    }

private:
    wl_surface* surface_;
    std::list<Buffer> buffers_;
    std::function<Buffer&()> add_buffer_;
};

} // namespace

std::unique_ptr<Canvas> buffer_canvas(std::string_view kind, const BufferMakers& makers,
                                      wl_surface* surface, Size size) {
    if (kind == "played" || kind == "played-bottom-first") {
        require(makers.played != nullptr, "the played driver is not bound to the display");
        return std::make_unique<BufferCanvas<PlayedBuffer>>(
            surface, makers.played, size, EGL_TEXTURE_RGB,
            kind == "played" ? PLAYED_BUFFERS_ROWS_TOP_FIRST : PLAYED_BUFFERS_ROWS_BOTTOM_FIRST);
    }
    const bool as_shm = kind == "shm";
    const std::string_view format = as_shm ? "XR24" : kind;
    require(format.size() == 4, "unknown kind of buffer");
    require(makers.dmabuf != nullptr, "linux-dmabuf is not offered");
    return std::make_unique<BufferCanvas<DumbBuffer>>(
        surface, makers.dmabuf, as_shm ? makers.shm : nullptr, size,
        fourcc_code(format[0], format[1], format[2], format[3]));
}

} // namespace scrim
