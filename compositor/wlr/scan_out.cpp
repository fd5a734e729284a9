#include "compositor/wlr/scan_out.hpp"

#include <array>

namespace scrim::wlr {

wlr_presentation_feedback* take_feedback([[maybe_unused]] wlr_presentation& presentation,
                                         wlr_surface& surface) {
#if SCRIM_WLR_HAS_PRESENTATION_BY_SURFACE
    return wlr_presentation_surface_sampled(&surface);
#else
    return wlr_presentation_surface_sampled(&presentation, &surface);
#endif
}

std::uint64_t nanoseconds_of(const wlr_output_event_present& event) {
    // Before wlroots 0.19 it is a pointer.
    const timespec when = [](const auto& time) {
        if constexpr (requires { *time; }) {
            return *time;
        } else {
            return time;
        }
    }(event.when);
    return static_cast<std::uint64_t>(when.tv_sec) * 1000000000 + when.tv_nsec;
}

void prefer_scan_out(wlr_linux_dmabuf_v1& protocol, wlr_surface& surface, const Gpu& gpu,
                     dev_t display, const FormatSet& formats) {
    constexpr std::uint32_t scan_out_flag = 1;
    const dev_t main_device = scrim::device_of(gpu.drm_fd());
    const wlr_drm_format_set* for_gpu = gpu.dmabuf()->for_textures().get();
    // wlroots copies all of it.
#if SCRIM_WLR_HAS_RENDER_PASSES
    std::array<wlr_linux_dmabuf_feedback_v1_tranche, 2> tranches{
        {{display, scan_out_flag, *formats.get()}, {main_device, 0, *for_gpu}}};
    const wlr_linux_dmabuf_feedback_v1 feedback{main_device,
                                                {.size = sizeof tranches, .data = tranches.data()}};
#else
    const std::array<wlr_linux_dmabuf_feedback_v1_tranche, 2> tranches{
        {{display, scan_out_flag, formats.get()}, {main_device, 0, for_gpu}}};
    const wlr_linux_dmabuf_feedback_v1 feedback{main_device, tranches.size(), tranches.data()};
#endif
    wlr_linux_dmabuf_v1_set_surface_feedback(&protocol, &surface, &feedback);
}

} // namespace scrim::wlr
