#include "compositor/planes/kms_display.hpp"

#include "compositor/gpu/context.hpp"

#include <linux/sync_file.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <xf86drm.h>

namespace scrim {
namespace {

PageFlip flip_of(int fd, std::uint32_t crtc, int fence) {
    PageFlip flip;
    drmCrtcGetSequence(fd, crtc, &flip.sequence, &flip.nanoseconds);
    // Another vertical blank may have passed since, but the fence keeps its time.
    sync_fence_info passed{};
    sync_file_info file{.num_fences = 1,
                        .sync_fence_info = reinterpret_cast<std::uintptr_t>(&passed)};
    if (ioctl(fence, SYNC_IOC_FILE_INFO, &file) == 0 && passed.timestamp_ns != 0) {
        flip.nanoseconds = passed.timestamp_ns;
    }
    return flip;
}

} // namespace

std::unique_ptr<KmsDisplay> KmsDisplay::of(wlr_output& output, wl_event_loop* loop) {
    if (!wlr_output_is_drm(&output)) {
        return nullptr;
    }
    // For a second display device, older wlroots gives the first one's descriptor.
    const int fd = wlr_backend_get_drm_fd(output.backend);
    const Descriptor own(wlr_drm_backend_get_non_master_fd(output.backend));
    return own && device_of(own.get()) == device_of(fd)
               ? std::make_unique<KmsDisplay>(output, loop, fd)
               : nullptr;
}

KmsDisplay::KmsDisplay(wlr_output& output, wl_event_loop* loop, int fd)
    : output_(output), loop_(loop), fd_(fd), framebuffers_(fd) {
    listeners_.on<wlr_output_event_present>(output.events.present, [this](const auto& event) {
        if (event.presented) {
            let_go();
        }
    });
    listeners_.on(output.events.commit, [this] {
        if (!output_.enabled) {
            let_go();
        }
    });
}

/// wlroots has put something else on the primary plane. Until then, removing the framebuffer that
/// is there would switch the display off.
void KmsDisplay::let_go() {
    if (overlays_on_.empty() && !flip_) {
        shown_.clear();
    }
}

dev_t KmsDisplay::device() const {
    return device_of(fd_);
}

const std::vector<DisplayPlane>& KmsDisplay::planes() {
    if (!std::exchange(planes_are_known_, true)) {
        kms_ = KmsPlanes::of_connector(fd_, wlr_drm_connector_get_id(&output_));
    }
    return kms_.planes;
}

PlaneContents KmsDisplay::on_primary_plane(wlr_buffer& buffer) {
    const auto primary = std::ranges::find_if(planes(), &DisplayPlane::is_primary);
    const Box whole{0, 0, buffer.width, buffer.height};
    PlaneContents contents;
    if (wlr_dmabuf_attributes dmabuf{};
        primary != planes().end() && wlr_buffer_get_dmabuf(&buffer, &dmabuf)) {
        contents.push_back({primary->id,
                            BufferLock(wlr_buffer_lock(&buffer)),
                            dmabuf.format,
                            {.source = rect_of(whole), .destination = whole}});
    }
    return contents;
}

bool KmsDisplay::send(const PlaneContents& contents, std::uint32_t flags, int* fence) {
    const Owned<drmModeAtomicReq, drmModeAtomicFree> request(drmModeAtomicAlloc());
    const auto set = [&](const KmsProperties& plane, const PlaneSetting& setting) {
        for (const auto& [property, value] : values_for(setting, plane, kms_.crtc.object())) {
            drmModeAtomicAddProperty(request.get(), plane.object(), property, value);
        }
    };
    for (const auto& [id, plane] : overlays_on_) {
        if (std::ranges::count(contents, id, &PlaneContent::plane) == 0) {
            set(plane, {});
        }
    }
    for (const PlaneContent& content : contents) {
        PlaneSetting setting = content.setting;
        setting.framebuffer = framebuffers_.of(*content.buffer, content.format);
        if (setting.framebuffer == 0 || !kms_.properties.contains(content.plane)) {
            return false;
        }
        set(kms_.properties.at(content.plane), setting);
    }
    if (fence != nullptr) {
        drmModeAtomicAddProperty(request.get(), kms_.crtc.object(),
                                 kms_.crtc.id_of("OUT_FENCE_PTR"),
                                 reinterpret_cast<std::uintptr_t>(fence));
    }
    return drmModeAtomicCommit(fd_, request.get(), flags, nullptr) == 0;
}

bool KmsDisplay::accepts(const PlaneContents& contents) {
    return send(contents, DRM_MODE_ATOMIC_TEST_ONLY);
}

/// With a fence, since a page-flip event would go to wlroots.
bool KmsDisplay::commit(PlaneContents contents, std::function<void(const PageFlip&)> on_shown) {
    int fence = -1;
    if (flip_ || !send(contents, DRM_MODE_ATOMIC_NONBLOCK, &fence)) {
        return false;
    }
    overlays_on_.clear();
    for (const DisplayPlane& plane : kms_.planes) {
        if (!plane.is_primary && std::ranges::count(contents, plane.id, &PlaneContent::plane) > 0) {
            overlays_on_[plane.id] = kms_.properties.at(plane.id);
        }
    }
    queued_ = std::move(contents);
    on_shown_ = std::move(on_shown);
    fence_ = Descriptor(fence);
    flip_.emplace(loop_, fence, [this] { flipped(); });
    output_.frame_pending = true;
    return true;
}

void KmsDisplay::flipped() {
    shown_ = std::exchange(queued_, {});
    std::exchange(on_shown_, {})(flip_of(fd_, kms_.crtc.object(), fence_.get()));
    fence_ = Descriptor();
    flip_.reset();
    wlr_output_send_frame(&output_);
}

void KmsDisplay::switch_off_overlays() {
    if (!overlays_on_.empty() && send({}, 0)) {
        overlays_on_.clear();
    }
    if (flip_) {
        constexpr int longest_flip_ms = 100;
        pollfd passed{.fd = fence_.get(), .events = POLLIN};
        poll(&passed, 1, longest_flip_ms);
        flipped();
    }
}

} // namespace scrim
