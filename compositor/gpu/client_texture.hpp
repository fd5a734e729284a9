#pragma once

#include "compositor/gpu/buffer_access.hpp"
#include "filters/gl/texture.hpp"
#include "filters/plan/scene.hpp"

namespace scrim {

using SharedTexture = std::shared_ptr<gl::TextureHandle>;

/// A client's buffer, ready to be sampled.
struct ClientTexture {
    SharedTexture handle;
    Size size;
    Channels channels = Channels::Rgba;
    std::uint32_t format = 0;
    BufferLock source; ///< Keeps the client from drawing into it meanwhile. Null for a copy.
    bool bottom_up = false;
    /// Of a copy, once any window's glass is shaped by it.
    mutable std::optional<AlphaTiles> alpha;
    std::optional<YuvPlanes> yuv;      ///< If set, `handle` is the luma.
    std::vector<SharedTexture> chroma; ///< What `yuv` names.

    /// From the buffer's pixels to the texture's.
    Affine row_order() const {
        return bottom_up ? Affine{.yy = -1, .y0 = 1.0 * size.height} : Affine{};
    }

    /// `views` has one texture for each of a YUV format's views.
    void take_planes(const gl::Capabilities& capabilities, const std::vector<SharedTexture>& views,
                     YuvPlanes planes) {
        handle = views.front();
        chroma.assign(views.begin() + 1, views.end());
        for (const SharedTexture& plane : chroma) {
            gl::filter_finely(capabilities, plane->get());
        }
        planes.cb_texture = chroma.front()->get();
        planes.cr_texture = chroma.size() > 1 ? chroma.back()->get() : 0;
        yuv = planes;
    }
};

} // namespace scrim
