#include "compositor/gpu/dmabuf_formats.hpp"

#include "compositor/gpu/dmabuf_planes.hpp"
#include "control/display_formats.hpp"
#include "filters/base/error.hpp"

#include <drm_fourcc.h>
#include <gbm.h>

namespace scrim {
namespace {

struct Layout {
    std::uint64_t modifier;
    bool external_only;
};

/// What the driver says of a format, and what came of trying it.
struct Candidate {
    std::uint32_t format;
    std::vector<Layout> layouts;
    bool samples = false;
    bool draws = false;
};

std::vector<EGLint> listed_formats(const gl::EglContext& egl, bool can_ask) {
    if (!can_ask) {
        std::vector<EGLint> usual{DRM_FORMAT_NV12,   DRM_FORMAT_NV21,   DRM_FORMAT_NV16,
                                  DRM_FORMAT_YUV420, DRM_FORMAT_YVU420, DRM_FORMAT_YUYV,
                                  DRM_FORMAT_R8,     DRM_FORMAT_GR88};
        for (const DisplayFormat& format : display_formats) {
            usual.push_back(static_cast<EGLint>(format.fourcc));
        }
        return usual;
    }
    const auto query =
        gl::function_named<PFNEGLQUERYDMABUFFORMATSEXTPROC>("eglQueryDmaBufFormatsEXT");
    EGLint count = 0;
    query(egl.display(), 0, nullptr, &count);
    std::vector<EGLint> formats(count);
    query(egl.display(), count, formats.data(), &count);
    return formats;
}

/// The implicit layout comes last.
std::vector<Layout> listed_layouts(const gl::EglContext& egl, bool can_ask, EGLint format) {
    const bool yuv = is_yuv(format);
    std::vector<Layout> layouts;
    if (can_ask) {
        const auto query =
            gl::function_named<PFNEGLQUERYDMABUFMODIFIERSEXTPROC>("eglQueryDmaBufModifiersEXT");
        EGLint count = 0;
        query(egl.display(), format, 0, nullptr, nullptr, &count);
        std::vector<EGLuint64KHR> modifiers(count);
        std::vector<EGLBoolean> external_only(count);
        query(egl.display(), format, count, modifiers.data(), external_only.data(), &count);
        for (std::size_t i = 0; i < modifiers.size(); ++i) {
            layouts.push_back({modifiers[i], yuv || external_only[i] != EGL_FALSE});
        }
    }
    if (layouts.empty()) {
        layouts.push_back({DRM_FORMAT_MOD_LINEAR, yuv});
    }
    layouts.push_back(
        {DRM_FORMAT_MOD_INVALID, std::ranges::all_of(layouts, &Layout::external_only)});
    return layouts;
}

/// One linear buffer, large enough to pass for a small picture of any format.
class TrialBuffer {
public:
    explicit TrialBuffer(gbm_device* gbm) {
        for (const std::uint32_t format : {GBM_FORMAT_XRGB8888, GBM_FORMAT_ARGB8888}) {
            if (!buffer_) {
                // Rows of 768 bytes hold whole pixels of every size.
                buffer_.reset(gbm_bo_create(gbm, 192, 4 * side, format,
                                            GBM_BO_USE_RENDERING | GBM_BO_USE_LINEAR));
            }
        }
        fd_ = Descriptor(buffer_ ? gbm_bo_get_fd(buffer_.get()) : -1);
    }

    void try_out(Candidate& candidate, const DmabufImporter& importer) const {
        const auto linear =
            std::ranges::find(candidate.layouts, DRM_FORMAT_MOD_LINEAR, &Layout::modifier);
        // EGL does not say how many planes a format has, but it takes only the right number.
        for (int planes = 1;
             planes <= 3 && fd_ && linear != candidate.layouts.end() && !candidate.samples;
             ++planes) {
            try {
                const EglImage image = importer.import(as(candidate.format, planes));
                gl::TextureHandle texture;
                attach_image(texture, linear->external_only ? Channels::External : Channels::Rgba,
                             image);
                candidate.samples = true;
            } catch (const Error&) {
                continue;
            }
        }
    }

    /// Some drivers take a plane only if it begins its dma-buf.
    bool imports_later_planes(const DmabufImporter& importer) const {
        try {
            return fd_ && importer.import(view_of(as(DRM_FORMAT_NV12, 2), {1, 2, {2, 2}}));
        } catch (const Error&) {
            return false;
        }
    }

private:
    static constexpr int side = 64;

    wlr_dmabuf_attributes as(std::uint32_t format, int planes) const {
        wlr_dmabuf_attributes dmabuf{.width = side,
                                     .height = side,
                                     .format = format,
                                     .modifier = DRM_FORMAT_MOD_LINEAR,
                                     .n_planes = planes};
        const std::uint32_t stride = gbm_bo_get_stride(buffer_.get());
        for (int plane = 0; plane < planes; ++plane) {
            dmabuf.fd[plane] = fd_.get();
            dmabuf.offset[plane] = plane * side * stride;
            dmabuf.stride[plane] = stride;
        }
        return dmabuf;
    }

    Owned<gbm_bo, gbm_bo_destroy> buffer_;
    Descriptor fd_;
};

/// With a buffer made for that format: virgl loses its context if one of another is drawn into.
bool can_draw_into(std::uint32_t format, gbm_device* gbm, const DmabufImporter& importer) {
    constexpr Size size{64, 64};
    const bool is_of_use = std::ranges::count(display_formats, format, &DisplayFormat::fourcc) > 0;
    const Owned<gbm_bo, gbm_bo_destroy> buffer(
        is_of_use ? gbm_bo_create(gbm, size.width, size.height, format,
                                  GBM_BO_USE_RENDERING | GBM_BO_USE_LINEAR)
                  : nullptr);
    if (!buffer) {
        return false;
    }
    const Descriptor fd(gbm_bo_get_fd(buffer.get()));
    try {
        framebuffer_on(importer.import({.width = size.width,
                                        .height = size.height,
                                        .format = format,
                                        .modifier = DRM_FORMAT_MOD_LINEAR,
                                        .n_planes = 1,
                                        .stride = {gbm_bo_get_stride(buffer.get())},
                                        .fd = {fd.get()}}),
                       size);
        return true;
    } catch (const Error&) {
        return false;
    }
}

} // namespace

DmabufFormats::DmabufFormats(const gl::EglContext& egl, const gl::Capabilities& capabilities,
                             const DmabufImporter& importer) {
    const bool can_ask = importer.has_modifiers();
    const TrialBuffer trial(egl.gbm());
    std::vector<Candidate> candidates;
    for (const EGLint format : listed_formats(egl, can_ask)) {
        Candidate candidate{static_cast<std::uint32_t>(format),
                            listed_layouts(egl, can_ask, format)};
        trial.try_out(candidate, importer);
        candidate.draws = candidate.samples && can_draw_into(candidate.format, egl.gbm(), importer);
        candidates.push_back(std::move(candidate));
    }
    // If nothing passes, it is the trial that does not suit this driver.
    const bool trial_works = std::ranges::any_of(candidates, &Candidate::draws);
    for (const Candidate& candidate : candidates) {
        const bool tried =
            trial_works &&
            std::ranges::count(candidate.layouts, DRM_FORMAT_MOD_LINEAR, &Layout::modifier) > 0;
        const bool vouched_for = can_ask || candidate.format == DRM_FORMAT_ARGB8888 ||
                                 candidate.format == DRM_FORMAT_XRGB8888;
        if (tried ? !candidate.samples : !vouched_for) {
            continue;
        }
        for (const auto [modifier, external_only] : candidate.layouts) {
            if (external_only) {
                external_.add(candidate.format, modifier);
            } else if (!tried || candidate.draws) {
                targets_.add(candidate.format, modifier);
            }
            if (!external_only || capabilities.external_images) {
                textures_.add(candidate.format, modifier);
            }
        }
    }
    add_split_formats(trial.imports_later_planes(importer));
}

/// Not in tiled or compressed layouts, which differ from format to format.
void DmabufFormats::add_split_formats(bool imports_later_planes) {
    for (const PixelFormat& format : pixel_formats()) {
        for (const std::uint64_t modifier : {DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID}) {
            if (format.is_yuv() && (format.planes() == 1 || imports_later_planes) &&
                std::ranges::all_of(format.views(), [&](const PlaneView& view) {
                    return samples_plainly(fourcc_of_view(view), modifier);
                })) {
                split_.add(format.fourcc, modifier);
                textures_.add(format.fourcc, modifier);
            }
        }
    }
}

bool DmabufFormats::samples_plainly(std::uint32_t format, std::uint64_t modifier) const {
    return textures_.has(format, modifier) && !external_.has(format, modifier) && !is_yuv(format);
}

Channels DmabufFormats::channels_of(const wlr_dmabuf_attributes& dmabuf) const {
    return samples_plainly(dmabuf.format, dmabuf.modifier) ? Channels::Rgba : Channels::External;
}

} // namespace scrim
