#pragma once

#include "compositor/gpu/gpu.hpp"

namespace scrim::wlr {

using DmabufCheck = Owned<wl_protocol_logger, wl_protocol_logger_destroy>;

/// For wlroots 0.17, which asks only the kernel about a new dma-buf, and has no callback. A
/// protocol logger sees each request just before wlroots does, and can make it fail.
DmabufCheck check_new_dmabufs(wl_display* display, Gpu& gpu);

} // namespace scrim::wlr
