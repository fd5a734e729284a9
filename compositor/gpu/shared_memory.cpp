#include "compositor/gpu/shared_memory.hpp"

#include "compositor/gpu/pixel_formats.hpp"
#include "compositor/gpu/resource_buffer.hpp"
#include "compositor/loop/clients.hpp"
#include "filters/base/error.hpp"

#include <drm_fourcc.h>
#include <sys/mman.h>

#include <climits>

namespace scrim {
namespace {

std::uint32_t fourcc_of_shm(std::uint32_t format) {
    return format == WL_SHM_FORMAT_ARGB8888   ? DRM_FORMAT_ARGB8888
           : format == WL_SHM_FORMAT_XRGB8888 ? DRM_FORMAT_XRGB8888
                                              : format;
}

/// libwayland checks only that `height` rows of one byte a pixel lie within the pool, and does not
/// tell the pool's size. So the offset is moved on by the size of the other planes, which makes it
/// check those too. `first_plane` moves it back.
void check_new_buffer(void* /*data*/, wl_protocol_logger_type type,
                      const wl_protocol_logger_message* request) {
    if (type != WL_PROTOCOL_LOGGER_REQUEST ||
        std::string_view(request->message->name) != "create_buffer" ||
        std::string_view(wl_resource_get_class(request->resource)) != "wl_shm_pool") {
        return;
    }
    // These are the very arguments that will be dispatched.
    auto* arguments = const_cast<wl_argument*>(request->arguments);
    std::int32_t& offset = arguments[1].i;
    const Size size{arguments[2].i, arguments[3].i};
    const std::int32_t stride = arguments[4].i;
    const PixelFormat* format = pixel_format(fourcc_of_shm(arguments[5].u));
    if (format == nullptr || offset < 0 || Box::of(size).empty() || stride <= 0 ||
        stride > INT_MAX / size.height) {
        return;
    }
    offset = static_cast<std::int32_t>(std::min<std::int64_t>(
        offset + format->bytes_after_first_plane(size.height, stride), INT_MAX));
    try {
        const std::vector<PlanePlace> places = format->places_in_memory(size.height, stride);
        for (const PlaneView& view : format->views()) {
            require_whole_rows(view, size, places.at(view.plane).stride);
        }
    } catch (const Error& error) {
        offset = -1;
        // The client hears only the first error, and the protocol has a code for this one.
        wl_resource_post_error(request->resource, WL_SHM_ERROR_INVALID_STRIDE, "%s", error.what());
        disconnect(wl_resource_get_client(request->resource), error.what());
    }
}

#if SCRIM_WLR_HAS_OWN_SHM

/// wlroots 0.15 has such a kind of buffer itself.
struct MemoryBuffer : ResourceBuffer<MemoryBuffer> {
    static const wlr_buffer_impl table;

    std::uint32_t format = 0;
    std::size_t stride = 0;
    /// These are for a buffer that its client destroys between attaching it and its being read.
    Owned<wl_shm_pool, wl_shm_pool_unref> pool;
    const std::uint8_t* in_pool = nullptr;
    std::vector<std::uint8_t> copy;

    void lose_resource() {
        if (n_locks > 0) {
            wl_shm_buffer* memory = wl_shm_buffer_get(resource());
            pool.reset(wl_shm_buffer_ref_pool(memory));
            in_pool = static_cast<const std::uint8_t*>(wl_shm_buffer_get_data(memory));
        }
    }

    /// libwayland no longer guards the pool against being truncated, so the kernel reads it.
    void* copy_from_pool() {
        const std::uint8_t* first = first_plane(format, height, {in_pool, stride}).first;
        const std::size_t count = in_pool - first + stride * height;
        const Descriptor file(memfd_create("scrim-buffer", MFD_CLOEXEC));
        if (write(file.get(), first, count) != static_cast<ssize_t>(count)) {
            return nullptr;
        }
        copy.resize(count);
        return pread(file.get(), copy.data(), count, 0) < 0 ? nullptr : &copy[in_pool - first];
    }
};

bool begin_access(wlr_buffer* buffer, std::uint32_t /*purpose*/, void** pixels,
                  std::uint32_t* format, std::size_t* stride) {
    auto& self = *static_cast<MemoryBuffer*>(buffer);
    *format = self.format;
    *stride = self.stride;
    if (self.resource() != nullptr) {
        wl_shm_buffer* memory = wl_shm_buffer_get(self.resource());
        wl_shm_buffer_begin_access(memory);
        *pixels = wl_shm_buffer_get_data(memory);
    } else {
        *pixels = self.pool ? self.copy_from_pool() : nullptr;
    }
    return *pixels != nullptr;
}

void end_access(wlr_buffer* buffer) {
    auto& self = *static_cast<MemoryBuffer*>(buffer);
    if (self.resource() != nullptr) {
        wl_shm_buffer_end_access(wl_shm_buffer_get(self.resource()));
    }
    self.copy = std::vector<std::uint8_t>();
}

constexpr wlr_buffer_impl MemoryBuffer::table{
    .destroy = free, .begin_data_ptr_access = begin_access, .end_data_ptr_access = end_access};

constexpr wlr_buffer_resource_interface memory_buffer_kind{
    .name = "wl_shm",
    .is_instance = [](wl_resource* resource) { return wl_shm_buffer_get(resource) != nullptr; },
    .from_resource = [](wl_resource* resource) -> wlr_buffer* {
        wl_shm_buffer* memory = wl_shm_buffer_get(resource);
        MemoryBuffer& buffer = MemoryBuffer::of(
            resource, {wl_shm_buffer_get_width(memory), wl_shm_buffer_get_height(memory)});
        buffer.format = fourcc_of_shm(wl_shm_buffer_get_format(memory));
        buffer.stride = wl_shm_buffer_get_stride(memory);
        return &buffer;
    },
};

#endif

} // namespace

SharedMemory::SharedMemory(wl_display* display)
    : guard_(wl_display_add_protocol_logger(display, check_new_buffer, nullptr)) {
    if (!guard_ || wl_display_init_shm(display) != 0) {
        throw Error(ErrorKind::Failed, "cannot offer shared memory to clients");
    }
    for (const PixelFormat& format : pixel_formats()) {
        if (format.fourcc != DRM_FORMAT_ARGB8888 && format.fourcc != DRM_FORMAT_XRGB8888) {
            wl_display_add_shm_format(display, format.fourcc);
        }
    }
#if SCRIM_WLR_HAS_OWN_SHM
    wlr_buffer_register_resource_interface(&memory_buffer_kind);
#endif
}

gl::PixelRows first_plane(std::uint32_t format, int height, gl::PixelRows given) {
    given.first -= pixel_format(format)->bytes_after_first_plane(
        height, static_cast<std::int64_t>(given.stride));
    return given;
}

} // namespace scrim
