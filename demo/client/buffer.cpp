#include "demo/client/buffer.hpp"

#include "demo/art/nv12.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <system_error>
#include <utility>

namespace scrim::demo {
namespace {

class MemoryFile {
public:
    MemoryFile() = default;
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;
    ~MemoryFile() {
        if (descriptor >= 0) {
            close(descriptor);
        }
    }
    const int descriptor = memfd_create("scrim-demo", MFD_CLOEXEC);
};

} // namespace

void Buffer::Unmap::operator()(unsigned char* pixels) const {
    munmap(pixels, bytes);
}

Buffer::Buffer(wl_shm* shm, Size size, Pixels format) : stale_(Box::of(size)), format_(format) {
    const bool opaque = format != Pixels::Translucent;
    const bool video = format == Pixels::Nv12;
    const int stride = size.width * (video ? 1 : 4);
    const int bytes = stride * (video ? size.height * 3 / 2 : size.height);
    const MemoryFile file;
    void* memory = MAP_FAILED;
    if (file.descriptor >= 0 && ftruncate(file.descriptor, bytes) == 0) {
        memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, file.descriptor, 0);
    }
    if (memory == MAP_FAILED) {
        throw std::system_error(errno, std::generic_category(), "cannot make a window's buffer");
    }
    pixels_ = {static_cast<unsigned char*>(memory), Unmap{std::size_t(bytes)}};
    const cairo_format_t drawn = opaque ? CAIRO_FORMAT_RGB24 : CAIRO_FORMAT_ARGB32;
    image_ = video ? make_image(size, drawn)
                   : Image(cairo_image_surface_create_for_data(pixels_.get(), drawn, size.width,
                                                               size.height, stride));

    const Owned<wl_shm_pool> pool{wl_shm_create_pool(shm, file.descriptor, bytes)};
    const wl_shm_format rgb_format = opaque ? WL_SHM_FORMAT_XRGB8888 : WL_SHM_FORMAT_ARGB8888;
    buffer_.reset(wl_shm_pool_create_buffer(pool.get(), 0, size.width, size.height, stride,
                                            video ? WL_SHM_FORMAT_NV12 : rgb_format));
    static constexpr wl_buffer_listener listener{
        .release = [](void* self, wl_buffer*) { static_cast<Buffer*>(self)->busy_ = false; },
    };
    wl_buffer_add_listener(buffer_.get(), &listener, this);
}

Canvas Buffer::renew() {
    Canvas canvas{cairo_create(image_.get())};
    cairo_t* cr = canvas.get();
    for (const Box& box : std::exchange(stale_, {}).boxes()) {
        cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    }
    cairo_clip(cr);
    if (format_ == Pixels::Translucent) {
        const Saved saved(cr);
        cairo_set_operator(cr, CAIRO_OPERATOR_CLEAR);
        cairo_paint(cr);
    }
    return canvas;
}

void Buffer::attach_to(wl_surface* surface) {
    cairo_surface_flush(image_.get());
    if (format_ == Pixels::Nv12) {
        write_nv12(image_.get(), pixels_.get());
    }
    wl_surface_attach(surface, buffer_.get(), 0, 0);
    busy_ = true;
}

} // namespace scrim::demo
