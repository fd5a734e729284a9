#include "tests/board/client/feedback_report.hpp"

#include "linux-dmabuf-unstable-v1-client-protocol.h"
#include "presentation-time-client-protocol.h"
#include "tests/board/client/input_report.hpp"

#include <unistd.h>

#include <ctime>
#include <iostream>

namespace scrim {

void report_tranches(zwp_linux_dmabuf_v1* dmabuf, wl_surface* surface) {
    static const zwp_linux_dmabuf_feedback_v1_listener listener{
        .done = ignore,
        .format_table = [](void*, auto*, std::int32_t table, std::uint32_t) { close(table); },
        .main_device = ignore,
        .tranche_done = ignore,
        .tranche_target_device = ignore,
        .tranche_formats = ignore,
        .tranche_flags =
            [](void*, auto*, std::uint32_t flags) {
                if ((flags & ZWP_LINUX_DMABUF_FEEDBACK_V1_TRANCHE_FLAGS_SCANOUT) != 0) {
                    std::cout << "scan-out tranche\n" << std::flush;
                }
            }};
    zwp_linux_dmabuf_feedback_v1_add_listener(
        zwp_linux_dmabuf_v1_get_surface_feedback(dmabuf, surface), &listener, nullptr);
}

void report_presentation(wp_presentation* presentation, wl_surface* surface) {
    static const wp_presentation_feedback_listener listener{
        .sync_output = ignore,
        .presented =
            [](void*, auto*, std::uint32_t, std::uint32_t seconds, std::uint32_t,
               std::uint32_t period, std::uint32_t, std::uint32_t blank, std::uint32_t) {
                timespec now{};
                clock_gettime(CLOCK_MONOTONIC, &now);
                if (period > 0 && seconds > 0 && seconds <= now.tv_sec + 1) {
                    std::cout << "presented\nat blank " << blank << '\n' << std::flush;
                }
            },
        .discarded = ignore};
    wp_presentation_feedback_add_listener(wp_presentation_feedback(presentation, surface),
                                          &listener, nullptr);
}

} // namespace scrim
