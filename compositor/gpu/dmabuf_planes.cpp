#include "compositor/gpu/dmabuf_planes.hpp"

#include "filters/base/error.hpp"

#include <drm_fourcc.h>
#include <fmt/format.h>
#include <unistd.h>

namespace scrim {

std::uint32_t fourcc_of_view(const PlaneView& view) {
    return view.texel_bytes == 1   ? DRM_FORMAT_R8
           : view.texel_bytes == 2 ? DRM_FORMAT_GR88
                                   : DRM_FORMAT_ABGR8888;
}

wlr_dmabuf_attributes view_of(const wlr_dmabuf_attributes& dmabuf, const PlaneView& view) {
    const Size size = subsampled({dmabuf.width, dmabuf.height}, view.subsampling);
    return {.width = size.width,
            .height = size.height,
            .format = fourcc_of_view(view),
            .modifier = dmabuf.modifier,
            .n_planes = 1,
            .offset = {dmabuf.offset[view.plane]},
            .stride = {dmabuf.stride[view.plane]},
            .fd = {dmabuf.fd[view.plane]}};
}

void require_possible_layout(const wlr_dmabuf_attributes& dmabuf) {
    const PixelFormat* format = pixel_format(dmabuf.format);
    if (format == nullptr ||
        (dmabuf.modifier != DRM_FORMAT_MOD_LINEAR && dmabuf.modifier != DRM_FORMAT_MOD_INVALID)) {
        return;
    }
    if (dmabuf.n_planes != format->planes()) {
        throw Error(ErrorKind::InvalidArgument,
                    fmt::format("a dma-buf has {} planes, and its format has {}", dmabuf.n_planes,
                                format->planes()));
    }
    for (const PlaneView& view : format->views()) {
        const wlr_dmabuf_attributes plane = view_of(dmabuf, view);
        require_whole_rows(view, {dmabuf.width, dmabuf.height}, plane.stride[0]);
        const std::int64_t end = plane.offset[0] + std::int64_t{plane.stride[0]} * plane.height;
        if (const off_t size = lseek(plane.fd[0], 0, SEEK_END); size >= 0 && end > size) {
            throw Error(ErrorKind::InvalidArgument,
                        fmt::format("plane {} of a dma-buf ends at byte {}, of only {}", view.plane,
                                    end, size));
        }
    }
}

} // namespace scrim
