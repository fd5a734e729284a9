#pragma once

#include "compositor/gpu/gpu.hpp"

/// What planes need of wlroots.
namespace scrim::wlr {

/// The presentation feedback that the surface's client awaits, or null. The caller must destroy it.
wlr_presentation_feedback* take_feedback(wlr_presentation& presentation, wlr_surface& surface);

/// When a frame was presented, on the monotonic clock.
std::uint64_t nanoseconds_of(const wlr_output_event_present& event);

/// Gives the surface dma-buf feedback in which `formats`, for the display, come before the GPU's.
void prefer_scan_out(wlr_linux_dmabuf_v1& protocol, wlr_surface& surface, const Gpu& gpu,
                     dev_t display, const FormatSet& formats);

} // namespace scrim::wlr
