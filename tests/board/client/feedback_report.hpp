#pragma once

struct wl_surface;
struct wp_presentation;
struct zwp_linux_dmabuf_v1;

namespace scrim {

/// Prints `scan-out tranche` whenever the surface is sent one. `dmabuf` is at version 4.
void report_tranches(zwp_linux_dmabuf_v1* dmabuf, wl_surface* surface);
/// Prints `presented` if the surface's next commit is shown, with a time and a refresh period.
void report_presentation(wp_presentation* presentation, wl_surface* surface);

} // namespace scrim
