#include "compositor/wlr/backend.hpp"

namespace scrim::wlr {

void Backend::open() {
    wl_event_loop* loop = wl_display_get_event_loop(display_);
    switch (kind_) {
    case BackendKind::Drm:
        backend_ = wlr_backend_autocreate(loop, &session_);
        break;
    case BackendKind::Wayland:
        backend_ = wlr_wl_backend_create(loop, nullptr);
        break;
    case BackendKind::X11:
#if WLR_HAS_X11_BACKEND
        backend_ = wlr_x11_backend_create(loop, nullptr);
#endif
        break;
    case BackendKind::Headless:
        backend_ = wlr_headless_backend_create(loop);
        break;
    }
}

wlr_output* Backend::add_headless_output(Size size) {
    ++outputs_made_;
    return wlr_headless_add_output(backend_, size.width, size.height);
}

} // namespace scrim::wlr
