#pragma once

#include "compositor/gpu/buffer_access.hpp"
#include "compositor/loop/sources.hpp"
#include "compositor/planes/framebuffers.hpp"
#include "compositor/planes/kms_planes.hpp"

namespace scrim {

/// What one plane is to show. It keeps the buffer from being drawn into.
struct PlaneContent {
    std::uint32_t plane = 0;
    BufferLock buffer;
    std::uint32_t format = 0;
    PlaneSetting setting; ///< But for its framebuffer.
};

using PlaneContents = std::vector<PlaneContent>;

/// When a commit reached the screen.
struct PageFlip {
    std::uint64_t nanoseconds = 0; ///< On the monotonic clock.
    std::uint64_t sequence = 0;
};

/// Drives all the planes of a lit DRM output by atomic commits of its own, in wlroots' place.
///
/// wlroots' output layers cannot do this: from 0.18 on, only a real commit tells whether a layer
/// got a plane, by when the wrong frame is shown. Nor do they set a YUV matrix.
class KmsDisplay {
public:
    /// Null if the output is not on a DRM device whose descriptor wlroots gives out.
    static std::unique_ptr<KmsDisplay> of(wlr_output& output, wl_event_loop* loop);
    KmsDisplay(wlr_output& output, wl_event_loop* loop, int fd);

    dev_t device() const;
    const std::vector<DisplayPlane>& planes();
    /// The output may have another CRTC now.
    void forget_planes() { planes_are_known_ = false; }

    bool has_overlays_on() const { return !overlays_on_.empty(); }
    /// A buffer of the output's size, alone. Empty if that cannot be.
    PlaneContents on_primary_plane(wlr_buffer& buffer);
    bool accepts(const PlaneContents& contents);
    /// Switches off the planes that are not among them. The output's frame event follows
    /// `on_shown`.
    bool commit(PlaneContents contents, std::function<void(const PageFlip&)> on_shown);
    /// Switches off all but the primary plane, and waits for that. wlroots knows of no others, and
    /// cannot change the mode under them.
    void switch_off_overlays();

private:
    bool send(const PlaneContents& contents, std::uint32_t flags, int* fence = nullptr);
    void flipped();
    void let_go();

    wlr_output& output_;
    wl_event_loop* loop_;
    int fd_;
    KmsPlanes kms_;
    bool planes_are_known_ = false;
    std::map<std::uint32_t, KmsProperties> overlays_on_;
    PlaneContents shown_;
    PlaneContents queued_;
    Framebuffers framebuffers_;
    Descriptor fence_;
    std::optional<WhenReadable> flip_;
    std::function<void(const PageFlip&)> on_shown_;
    Listeners listeners_;
};

} // namespace scrim
