#pragma once

#include "compositor/base/wlroots.hpp"
#include "filters/base/owned.hpp"
#include "filters/gl/texture.hpp"

namespace scrim {

/// Offers wl_shm, with every one of `pixel_formats`. It is libwayland's, since the one that wlroots
/// has from 0.17 on refuses YUV.
class SharedMemory {
public:
    /// Throws Error.
    explicit SharedMemory(wl_display* display);

private:
    Owned<wl_protocol_logger, wl_protocol_logger_destroy> guard_;
};

/// The first plane of a client's buffer, from the rows that wlroots gives for it.
gl::PixelRows first_plane(std::uint32_t format, int height, gl::PixelRows given);

} // namespace scrim
