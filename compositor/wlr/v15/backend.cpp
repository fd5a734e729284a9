#include "compositor/wlr/backend.hpp"

#include "compositor/wlr/v15/headless_output.hpp"

#include <fmt/format.h>

namespace scrim::wlr {

void Backend::open() {
    switch (kind_) {
    case BackendKind::Drm:
        backend_ = wlr_backend_autocreate(display_);
        session_ = backend_ != nullptr ? wlr_backend_get_session(backend_) : nullptr;
        break;
    case BackendKind::Wayland:
        backend_ = wlr_wl_backend_create(display_, nullptr);
        break;
    case BackendKind::X11:
#if WLR_HAS_X11_BACKEND
        backend_ = wlr_x11_backend_create(display_, nullptr);
#endif
        break;
    case BackendKind::Headless:
        backend_ = wlr_headless_backend_create(display_);
        break;
    }
}

wlr_output* Backend::add_headless_output(Size size) {
    wlr_output* output =
        make_headless_output(display_, backend_, fmt::format("HEADLESS-{}", ++outputs_made_), size);
    wl_signal_emit(&backend_->events.new_output, output);
    return output;
}

} // namespace scrim::wlr
