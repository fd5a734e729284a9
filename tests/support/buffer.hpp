#pragma once

#include "filters/base/picture.hpp"
#include "tests/support/client.hpp"
#include "tests/support/system_calls.hpp"

namespace scrim::test {

/// A premultiplied picture in shared memory.
class Buffer {
public:
    /// `format` is ARGB, XRGB, ABGR or XBGR 8888. An X byte gets the picture's alpha all the same.
    Buffer(Client& client, const Picture& picture, wl_shm_format format = WL_SHM_FORMAT_ARGB8888);
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;

    wl_buffer* get() const { return buffer_.get(); }
    Size size() const { return size_; }
    /// The pool's file.
    int descriptor() const { return file_.get(); }

    bool busy = false; ///< From being attached until it is released.

private:
    Size size_;
    Descriptor file_;
    Proxy<wl_buffer> buffer_{nullptr, wl_buffer_destroy};
};

/// A file in memory that holds these bytes.
Descriptor memory_file(const void* bytes, std::size_t count);

} // namespace scrim::test
