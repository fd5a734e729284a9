#include "tests/support/buffer.hpp"

#include <sys/mman.h>

namespace scrim::test {
namespace {

Descriptor pixel_file(const Picture& picture, wl_shm_format format) {
    std::vector<std::uint8_t> bytes = picture.rgba;
    if (format == WL_SHM_FORMAT_ARGB8888 || format == WL_SHM_FORMAT_XRGB8888) {
        for (std::size_t i = 0; i < bytes.size(); i += 4) {
            std::swap(bytes[i], bytes[i + 2]);
        }
    }
    return memory_file(bytes.data(), bytes.size());
}

} // namespace

Descriptor memory_file(const void* bytes, std::size_t count) {
    Descriptor file = opened(memfd_create("test-client", MFD_CLOEXEC));
    if (static_cast<std::size_t>(checked(write(file.get(), bytes, count), "write")) != count) {
        throw std::runtime_error("out of shared memory");
    }
    return file;
}

Buffer::Buffer(Client& client, const Picture& picture, wl_shm_format format)
    : size_(picture.size()), file_(pixel_file(picture, format)) {
    const Proxy<wl_shm_pool> pool(wl_shm_create_pool(client.global<wl_shm>(wl_shm_interface),
                                                     file_.get(),
                                                     static_cast<int>(picture.rgba.size())),
                                  wl_shm_pool_destroy);
    buffer_.reset(wl_shm_pool_create_buffer(pool.get(), 0, size_.width, size_.height,
                                            size_.width * 4, format));
    static constexpr wl_buffer_listener listener{
        .release = [](void* data, wl_buffer*) { static_cast<Buffer*>(data)->busy = false; },
    };
    wl_buffer_add_listener(get(), &listener, this);
}

} // namespace scrim::test
