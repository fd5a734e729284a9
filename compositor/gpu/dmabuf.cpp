#include "compositor/gpu/dmabuf.hpp"

#include "filters/base/error.hpp"

#include <drm_fourcc.h>
#include <fmt/format.h>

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

/// The protocol does not say which matrix video uses. Players take HD sizes to mean BT.709.
constexpr int tallest_standard_definition = 576;

bool is_among(std::uint32_t format, std::initializer_list<std::uint32_t> formats) {
    return std::find(formats.begin(), formats.end(), format) != formats.end();
}

std::vector<EGLint> formats_of(EGLDisplay display, bool can_ask) {
    if (!can_ask) {
        return {DRM_FORMAT_ARGB8888, DRM_FORMAT_XRGB8888, DRM_FORMAT_NV12, DRM_FORMAT_YUV420};
    }
    const auto query =
        gl::function_named<PFNEGLQUERYDMABUFFORMATSEXTPROC>("eglQueryDmaBufFormatsEXT");
    EGLint count = 0;
    query(display, 0, nullptr, &count);
    std::vector<EGLint> formats(count);
    query(display, count, formats.data(), &count);
    return formats;
}

} // namespace

bool is_yuv(std::uint32_t drm_format) {
    return is_among(drm_format,
                    {DRM_FORMAT_NV12,   DRM_FORMAT_NV21,     DRM_FORMAT_NV16,   DRM_FORMAT_NV61,
                     DRM_FORMAT_NV24,   DRM_FORMAT_NV42,     DRM_FORMAT_YUV410, DRM_FORMAT_YVU410,
                     DRM_FORMAT_YUV411, DRM_FORMAT_YVU411,   DRM_FORMAT_YUV420, DRM_FORMAT_YVU420,
                     DRM_FORMAT_YUV422, DRM_FORMAT_YVU422,   DRM_FORMAT_YUV444, DRM_FORMAT_YVU444,
                     DRM_FORMAT_YUYV,   DRM_FORMAT_YVYU,     DRM_FORMAT_UYVY,   DRM_FORMAT_VYUY,
                     DRM_FORMAT_AYUV,   DRM_FORMAT_XYUV8888, DRM_FORMAT_P010,   DRM_FORMAT_P012,
                     DRM_FORMAT_P016});
}

bool has_alpha(std::uint32_t drm_format) {
    // Of the four letters of a format's code, the first two hold an A if it has alpha.
    return (drm_format & 0xffU) == 'A' || ((drm_format >> 8U) & 0xffU) == 'A';
}

DmabufImporter::DmabufImporter(const gl::EglContext& egl, const gl::Capabilities& capabilities)
    : display_(egl.display()), has_modifiers_(egl.has("EGL_EXT_image_dma_buf_import_modifiers")),
      create_image_(gl::function_named<decltype(create_image_)>("eglCreateImageKHR")),
      destroy_image_(gl::function_named<decltype(destroy_image_)>("eglDestroyImageKHR")),
      image_to_texture_(
          gl::function_named<decltype(image_to_texture_)>("glEGLImageTargetTexture2DOES")),
      image_to_renderbuffer_(gl::function_named<decltype(image_to_renderbuffer_)>(
          "glEGLImageTargetRenderbufferStorageOES")) {
    const auto* gl_extensions = reinterpret_cast<const char*>(glGetString(GL_EXTENSIONS));
    for (const char* needed :
         {"EGL_KHR_image_base", "EGL_EXT_image_dma_buf_import", "GL_OES_EGL_image"}) {
        if (!egl.has(needed) && !gl::has_extension(gl_extensions, needed)) {
            throw Error(ErrorKind::Failed,
                        fmt::format("the GPU driver lacks {}, which is needed to draw into the "
                                    "display's buffers",
                                    needed));
        }
    }
    for (const EGLint format : formats_of(display_, has_modifiers_)) {
        add_format(format, capabilities.external_images);
    }
}

DmabufImporter::~DmabufImporter() {
    wlr_drm_format_set_finish(&texture_formats_);
    wlr_drm_format_set_finish(&render_formats_);
}

void DmabufImporter::add_format(std::uint32_t format, bool external_images) {
    const auto add = [&](std::uint64_t modifier, bool external_only) {
        if (!external_only && !is_yuv(format)) {
            wlr_drm_format_set_add(&render_formats_, format, modifier);
        } else if (!external_images) {
            return;
        }
        wlr_drm_format_set_add(&texture_formats_, format, modifier);
    };
    EGLint count = 0;
    bool all_external = false;
    if (has_modifiers_) {
        const auto query =
            gl::function_named<PFNEGLQUERYDMABUFMODIFIERSEXTPROC>("eglQueryDmaBufModifiersEXT");
        query(display_, static_cast<EGLint>(format), 0, nullptr, nullptr, &count);
        std::vector<EGLuint64KHR> modifiers(count);
        std::vector<EGLBoolean> external_only(count);
        query(display_, static_cast<EGLint>(format), count, modifiers.data(), external_only.data(),
              &count);
        all_external = count > 0;
        for (EGLint i = 0; i < count; ++i) {
            add(modifiers[i], external_only[i] != EGL_FALSE);
            all_external = all_external && external_only[i] != EGL_FALSE;
        }
    }
    add(DRM_FORMAT_MOD_INVALID, all_external);
    if (count == 0) {
        add(DRM_FORMAT_MOD_LINEAR, false);
    }
}

EglImage DmabufImporter::import(const wlr_dmabuf_attributes& dmabuf) const {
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
        attributes.insert(
            attributes.end(),
            {EGL_YUV_COLOR_SPACE_HINT_EXT,
             dmabuf.height > tallest_standard_definition ? EGL_ITU_REC709_EXT : EGL_ITU_REC601_EXT,
             EGL_SAMPLE_RANGE_HINT_EXT, EGL_YUV_NARROW_RANGE_EXT});
    }
    attributes.push_back(EGL_NONE);
    EGLImageKHR image =
        create_image_(display_, EGL_NO_CONTEXT, EGL_LINUX_DMA_BUF_EXT, nullptr, attributes.data());
    if (image == EGL_NO_IMAGE_KHR) {
        throw Error(
            ErrorKind::Failed,
            fmt::format("the GPU cannot import a {}x{} dma-buf of format {:#x}, modifier {:#x} "
                        "(EGL error {:#x})",
                        dmabuf.width, dmabuf.height, dmabuf.format, dmabuf.modifier,
                        eglGetError()));
    }
    return {image,
            [display = display_, destroy = destroy_image_](void* done) { destroy(display, done); }};
}

Channels DmabufImporter::channels_of(const wlr_dmabuf_attributes& dmabuf) const {
    const bool plain = wlr_drm_format_set_has(&render_formats_, dmabuf.format, dmabuf.modifier);
    return plain ? Channels::Rgba : Channels::External;
}

void DmabufImporter::attach(GLenum target, const EglImage& image) const {
    image_to_texture_(target, image.get());
}

gl::Framebuffer DmabufImporter::framebuffer(const EglImage& image, Size size) const {
    gl::RenderbufferHandle colour = gl::RenderbufferHandle::make();
    glBindRenderbuffer(GL_RENDERBUFFER, colour.get());
    image_to_renderbuffer_(GL_RENDERBUFFER, image.get());
    return {size, std::move(colour)};
}

} // namespace scrim
