#include "compositor/gpu/dmabuf.hpp"

#include "compositor/gpu/pixel_formats.hpp"
#include "filters/base/error.hpp"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <xf86drm.h>

#include <array>

namespace scrim {
namespace {

struct PlaneNames {
    EGLint fd, offset, pitch, modifier_low, modifier_high;
};

constexpr std::array<PlaneNames, 4> plane_names{{
    {EGL_DMA_BUF_PLANE0_FD_EXT, EGL_DMA_BUF_PLANE0_OFFSET_EXT, EGL_DMA_BUF_PLANE0_PITCH_EXT,
     EGL_DMA_BUF_PLANE0_MODIFIER_LO_EXT, EGL_DMA_BUF_PLANE0_MODIFIER_HI_EXT},
    {EGL_DMA_BUF_PLANE1_FD_EXT, EGL_DMA_BUF_PLANE1_OFFSET_EXT, EGL_DMA_BUF_PLANE1_PITCH_EXT,
     EGL_DMA_BUF_PLANE1_MODIFIER_LO_EXT, EGL_DMA_BUF_PLANE1_MODIFIER_HI_EXT},
    {EGL_DMA_BUF_PLANE2_FD_EXT, EGL_DMA_BUF_PLANE2_OFFSET_EXT, EGL_DMA_BUF_PLANE2_PITCH_EXT,
     EGL_DMA_BUF_PLANE2_MODIFIER_LO_EXT, EGL_DMA_BUF_PLANE2_MODIFIER_HI_EXT},
    {EGL_DMA_BUF_PLANE3_FD_EXT, EGL_DMA_BUF_PLANE3_OFFSET_EXT, EGL_DMA_BUF_PLANE3_PITCH_EXT,
     EGL_DMA_BUF_PLANE3_MODIFIER_LO_EXT, EGL_DMA_BUF_PLANE3_MODIFIER_HI_EXT},
}};

void add_hints(const YuvEncoding& encoding, std::vector<EGLint>& attributes) {
    constexpr std::array<EGLint, 3> spaces{EGL_ITU_REC601_EXT, EGL_ITU_REC709_EXT,
                                           EGL_ITU_REC2020_EXT};
    const auto siting = [](double at) {
        return at > 0 ? EGL_YUV_CHROMA_SITING_0_5_EXT : EGL_YUV_CHROMA_SITING_0_EXT;
    };
    attributes.insert(
        attributes.end(),
        {EGL_YUV_COLOR_SPACE_HINT_EXT, spaces.at(static_cast<std::size_t>(encoding.matrix)),
         EGL_SAMPLE_RANGE_HINT_EXT,
         encoding.range == YuvRange::Full ? EGL_YUV_FULL_RANGE_EXT : EGL_YUV_NARROW_RANGE_EXT,
         EGL_YUV_CHROMA_HORIZONTAL_SITING_HINT_EXT, siting(encoding.siting.x),
         EGL_YUV_CHROMA_VERTICAL_SITING_HINT_EXT, siting(encoding.siting.y)});
}

} // namespace

DmabufImporter::DmabufImporter(const gl::EglContext& egl, const gl::Capabilities& capabilities,
                               const std::string& node)
    : egl_(egl), has_modifiers_(egl.has("EGL_EXT_image_dma_buf_import_modifiers")),
      software_node_(capabilities.is_software ? open(node.c_str(), O_RDWR | O_CLOEXEC) : -1) {
    constexpr const char* needed = "EGL_EXT_image_dma_buf_import";
    if (const char* lack = egl.has(needed) ? lack_for_images(egl) : needed) {
        throw Error(
            ErrorKind::Failed,
            fmt::format(
                "the GPU driver lacks {}, which is needed to draw into the display's buffers",
                lack));
    }
}

/// Mesa's software driver takes a dma-buf of another device, and crashes when it cannot map it.
void DmabufImporter::require_mappable(const wlr_dmabuf_attributes& dmabuf) const {
    for (int i = 0; i < dmabuf.n_planes && software_node_; ++i) {
        drm_mode_map_dumb map{};
        bool mappable = drmPrimeFDToHandle(software_node_.get(), dmabuf.fd[i], &map.handle) == 0;
        if (mappable) {
            mappable = drmIoctl(software_node_.get(), DRM_IOCTL_MODE_MAP_DUMB, &map) == 0;
            drmCloseBufferHandle(software_node_.get(), map.handle);
        }
        if (!mappable) {
            throw Error(ErrorKind::Failed,
                        "the software renderer cannot read a dma-buf of another device");
        }
    }
}

EglImage DmabufImporter::import(const wlr_dmabuf_attributes& dmabuf,
                                const YuvEncoding& encoding) const {
    require_mappable(dmabuf);
    std::vector<EGLint> attributes{EGL_WIDTH,
                                   dmabuf.width,
                                   EGL_HEIGHT,
                                   dmabuf.height,
                                   EGL_LINUX_DRM_FOURCC_EXT,
                                   static_cast<EGLint>(dmabuf.format),
                                   EGL_IMAGE_PRESERVED_KHR,
                                   EGL_TRUE};
    for (int i = 0; i < dmabuf.n_planes; ++i) {
        const PlaneNames& names = plane_names.at(i);
        attributes.insert(attributes.end(), {names.fd, dmabuf.fd[i], names.offset,
                                             static_cast<EGLint>(dmabuf.offset[i]), names.pitch,
                                             static_cast<EGLint>(dmabuf.stride[i])});
        if (has_modifiers_ && dmabuf.modifier != DRM_FORMAT_MOD_INVALID) {
            attributes.insert(attributes.end(),
                              {names.modifier_low, static_cast<EGLint>(dmabuf.modifier),
                               names.modifier_high, static_cast<EGLint>(dmabuf.modifier >> 32U)});
        }
    }
    if (is_yuv(dmabuf.format)) {
        add_hints(encoding, attributes);
    }
    attributes.push_back(EGL_NONE);
    EglImage image = make_image(egl_, EGL_LINUX_DMA_BUF_EXT, nullptr, attributes.data());
    if (!image) {
        throw Error(
            ErrorKind::Failed,
            fmt::format("the GPU cannot import a {}x{} dma-buf of format {:#x}, modifier {:#x} "
                        "(EGL error {:#x})",
                        dmabuf.width, dmabuf.height, dmabuf.format, dmabuf.modifier,
                        eglGetError()));
    }
    return image;
}

} // namespace scrim
